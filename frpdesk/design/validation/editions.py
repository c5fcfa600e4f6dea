"""The codes' own coefficients, for predictions with no resistance or environmental factor."""

from typing import Any

from frpdesk.codes import CODES
from frpdesk.design.validation.kind import Specimen
from frpdesk.methods import concrete, elastic

ACI_CODE_ID, ACI_GUIDE_ID, CSA_ID, FIB_ID = "aci-440.11-22", "aci-440.1r-15", "csa-s806-12", "fib-40"

ACI_CODE: Any = CODES[ACI_CODE_ID].table(None)
ACI_GUIDE: Any = CODES[ACI_GUIDE_ID].table(None)
CSA: Any = CODES[CSA_ID].table(None)
FIB: Any = CODES[FIB_ID].table(None)


def aci_axis_ratio(test: Specimen) -> float:
    """k of the cracked section, from ``rho_f``."""
    modulus = concrete.root_modulus(ACI_GUIDE.modulus, test["fc"])
    return elastic.neutral_axis_ratio(test["rho_f"], test["ef"] / modulus)
