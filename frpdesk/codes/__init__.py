"""One module for each edition: its provisions and its choice of methods."""

from frpdesk.calc import units
from frpdesk.codes.aci_440_1r_15 import Aci4401R15
from frpdesk.codes.aci_440_11_22 import Aci44011
from frpdesk.codes.base import Code
from frpdesk.codes.csa_s806_12 import CsaS80612
from frpdesk.codes.fib_40 import Fib40
from frpdesk.errors import InputError, Problem, unknown
from frpdesk.model.project import Project

_EDITIONS: tuple[type[Code], ...] = (
    Aci44011,
    Aci4401R15,
    CsaS80612,
    Fib40,
)
CODES = {edition.id: edition for edition in _EDITIONS}


def find_code(id: str, *path: str) -> type[Code]:
    """The edition with this id. `path` names the field that held it."""
    if id not in CODES:
        raise InputError([Problem(path or ("code",), unknown("code", id, CODES))])
    return CODES[id]


def overrides_for(project: Project, edition: type[Code]) -> dict[str, float]:
    """The project's overrides of an edition's provisions, validated, in N, mm and MPa."""
    given, path = project.overrides.get(edition.id, {}), ("overrides", edition.id)
    listed, values = edition.table.listed() if given else {}, {}
    for key, raw in given.items():
        try:
            values[key] = units.parse(str(raw), listed[key].dimension, project.units) if key in listed else 0.0
        except InputError as error:
            raise InputError([Problem((*path, key), str(error))]) from None
    edition.table.validate(values, path)
    return values
