"""Widgets that know nothing of the document, for any panel or feature to use."""
