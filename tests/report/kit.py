"""Changing a design to report on, and reading a report's text."""

import re

import pypdfium2


def pages(pdf):
    """Each page's text, with every run of white space as one space."""
    return [re.sub(r"\s+", " ", page.get_textpage().get_text_range()) for page in pypdfium2.PdfDocument(pdf)]


def with_member(project, **changes):
    return project.changed(members=(project.members[0].changed(**changes),))


def with_heading(project, **changes):
    return project.changed(heading=project.heading.changed(**changes))
