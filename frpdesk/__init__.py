"""Design of concrete beams reinforced or strengthened with FRP.

These names are the whole public API. Values are in N, mm and MPa.
"""

from frpdesk.design.checking import check
from frpdesk.design.response import analyse
from frpdesk.errors import InputError
from frpdesk.files.design import load
from frpdesk.version import __version__

__all__ = ["InputError", "__version__", "analyse", "check", "load"]
