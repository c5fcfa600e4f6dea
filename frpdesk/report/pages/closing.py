"""The end of the report: the provisions used with their evidence, the overrides, and what was not covered."""

from collections.abc import Iterator

from frpdesk.calc.provision import Provision
from frpdesk.calc.units import System
from frpdesk.codes import overrides_for
from frpdesk.files import register
from frpdesk.report.flow import Block, Cell, Column, heading, paragraph, table
from frpdesk.report.pages.cells import status_cell
from frpdesk.report.pen import NOTE, SMALL, STRONG
from frpdesk.report.subject import Subject

_EVIDENCE = (
    "frpdesk takes the provisions of {code} from secondary sources, not from the standard's own text. Confirmed: seen "
    "in the publication named. Unconfirmed: seen in no source for this edition. Doubtful: uncertain, or the sources "
    "conflict, and the safer reading is taken. Checked: the engineer named has recorded comparing it with their own "
    "copy. Most clause numbers are recalled, even of confirmed values. † marks those still to be confirmed."
)
_NEVER = (
    "Only the checks listed for each member were made. In particular, this report does not address fire, seismic "
    "action, vibration, torsion, axial force, lateral buckling, or the design of supports and connections."
)


def blocks(subject: Subject, first: int) -> Iterator[Block]:
    yield heading(str(first), "Provisions used", 0)
    yield from paragraph(_EVIDENCE.format(code=subject.edition.label()), SMALL, keep=bool(subject.provisions))
    if subject.provisions:
        yield from _provisions(subject)
    yield heading(str(first + 1), "Overrides", 0)
    yield from _overrides(subject)
    yield heading(str(first + 2), "Not covered", 0)
    yield from _not_covered(subject)


def _value(provision: Provision, system: System) -> str:
    """In SI units, as frpdesk holds it, and beneath that in the report's if they are others."""
    if provision.kind != "value":
        return provision.kind
    held, dimension = provision.dimension.show(provision, "SI", 6), provision.dimension
    return held if dimension.unit(system) == dimension.si else f"{held}\n{dimension.show(provision, system)}"


def _provisions(subject: Subject) -> Iterator[Block]:
    checked = register.confirmations(subject.result.code)
    columns = [Column("Provision", 200), Column("Value", 54, "right"), Column("", 2), Column("Clause", 40)]
    columns += [Column("Evidence", 68), Column("Source or remark", 164, style=NOTE)]
    rows: list[list[Cell]] = []
    for item in subject.provisions:
        evidence: Cell = item.evidence.capitalize()
        source = item.source
        if item.original is not None:
            evidence, source = ("Overridden ‡", STRONG), "The designer's value: see Overrides"
        elif item.key in checked:
            entry = checked[item.key]
            evidence = "Checked"
            source = f"By {entry.name}, {entry.day}. Otherwise {item.evidence}" + (f": {source}" if source else "")
        elif item.key in subject.unconfirmed:
            evidence = (f"{item.evidence.capitalize()} †", STRONG._replace(size=6.7))
        rows.append([item.description, _value(item, subject.system), "", item.clause, evidence, source])
    return table(columns, rows, 5)


def _overrides(subject: Subject) -> Iterator[Block]:
    system, listed = subject.system, subject.edition.table.listed()
    given, used = overrides_for(subject.project, subject.edition), {item.key for item in subject.provisions}
    if given:
        columns = [Column("Provision", 220), Column("Key", 100, style=NOTE), Column("The code's", 66, "right")]
        columns += [Column("Replaced by", 66, "right", STRONG), Column("Used here", 56, "right")]
        rows = (
            [
                *[
                    listed[key].description,
                    key,
                    "not held" if listed[key].kind == "missing" else _value(listed[key], system),
                ],
                *[_value(listed[key].overridden(value), system), "yes" if key in used else "no"],
            ]
            for key, value in given.items()
        )
        yield from table(columns, rows)
    else:
        yield from paragraph(f"The design replaces no value of {subject.edition.label()}.", SMALL)
    for code, values in subject.project.overrides.items():
        if code != subject.result.code and values:
            shown = "; ".join(f"{key} = {value}" for key, value in values.items())
            yield from paragraph(f"Overrides for {code}, which do not bear on this verdict: {shown}.", NOTE)


def _not_covered(subject: Subject) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for member in subject.printed:
        reasons: dict[str, list[str]] = {}
        for check in member.checks:
            if check.status == "not-covered":
                reasons.setdefault(check.note, []).append(check.title)
        rows += [[member.name, ", ".join(titles), reason] for reason, titles in reasons.items()]
    if rows:
        yield from table(
            [Column("Member", 100, style=STRONG), Column("Check not made", 140), Column("Reason", 276)], rows
        )
    else:
        yield from paragraph("Every check that frpdesk has for these members under this code was made.", SMALL)
    yield from paragraph(_NEVER, SMALL, 5)
    if subject.left_out:
        columns = [
            Column("Member of the design that this report leaves out", 300),
            Column("Verdict, without its working", 140, "right"),
        ]
        yield from table(columns, ([item.name, status_cell(item.verdict)] for item in subject.left_out), 8)
