"""AASHTO's guide specifications for bridges with glass FRP bars, second edition."""

from collections.abc import Iterator, Mapping

from frpdesk.calc.provision import confirmed, missing, unconfirmed
from frpdesk.calc.units import LENGTH
from frpdesk.calc.working import Working
from frpdesk.codes.aci_440_1r_15 import development_length
from frpdesk.codes.families.aci import Aci318Table, AciBars
from frpdesk.codes.framework.reinforced import ReinforcedCode
from frpdesk.codes.framework.sections import Bending, Failure
from frpdesk.codes.framework.sources import GOUDA
from frpdesk.codes.partial.common import Partial
from frpdesk.mechanics.block import Block
from frpdesk.model.materials import Bar

_PHI = "A published column interaction program"
_ACI = "As in ACI 440.1R-15"


class Table(Aci318Table):
    dead_factor = missing("Load factor on dead load")
    live_factor = missing("Load factor on live, roof and snow load")
    live_floor = missing("Span over live-load deflection")
    live_roof = missing("Span over live-load deflection, roofs")
    sheltered_glass = unconfirmed(0.8, "Environmental factor CE, sheltered")
    exposed_glass = unconfirmed(0.7, "Environmental factor CE, exposed")
    phi_rupture = confirmed(0.55, "φ when the bars rupture", "", _PHI)
    phi_crushing = confirmed(0.75, "φ when the concrete crushes", "", _PHI)
    phi_start = confirmed(1.55, "φ in the transition: constant", "", _PHI)
    phi_slope = confirmed(1.0, "φ in the transition: slope", "", _PHI)
    gamma_start = unconfirmed(1.72, "γ: constant", "", _ACI)
    gamma_slope = unconfirmed(0.72, "γ: slope", "", _ACI)
    sustained_glass = unconfirmed(0.30, "Sustained stress over the design strength")
    bond_coefficient = unconfirmed(1 / 0.83, "Bond coefficient kb, the inverse of 0.83")
    crack_width_interior = confirmed(0.7, "Crack width, sheltered", "", GOUDA, LENGTH)
    crack_width_exterior = confirmed(0.7, "Crack width, exposed", "", GOUDA, LENGTH)
    crack_first = unconfirmed(1.15, "Bar spacing for crack control: first coefficient", "", _ACI)
    crack_second = unconfirmed(0.92, "Bar spacing for crack control: second coefficient", "", _ACI)
    crack_cover = unconfirmed(2.5, "Bar spacing for crack control: coefficient of cover", "", _ACI)
    bond_unit = unconfirmed(0.083, "Development: √f′c from psi to MPa", "", _ACI)
    bond_offset = unconfirmed(340, "Development: constant above the line", "", _ACI)
    bond_base = unconfirmed(13.6, "Development: constant below the line", "", _ACI)
    top_bar = unconfirmed(1.5, "Factor for top bars", "", _ACI)
    confinement_cap = unconfirmed(3.5, "Greatest C/db", "", _ACI)
    development_diameters = unconfirmed(20, "Least development length, in diameters", "", _ACI)


class AashtoGfrp2018(Partial, AciBars):
    id = "aashto-gfrp-2018"
    name = "AASHTO GFRP 2018"
    title = "Guide specifications for concrete bridges reinforced with glass FRP bars, second edition"
    table = Table
    fibres = ("glass",)

    development_length = development_length
    long_term_factor = ReinforcedCode.long_term_factor
    hook_length = ReinforcedCode.hook_length
    least_clear_spacing = ReinforcedCode.least_clear_spacing

    def reduction_factor(
        self, work: Working, section: Bending, block: Block, strengths: Mapping[Bar, float], failure: Failure
    ) -> float:
        return self.reduction_by_strain(work, section, strengths, failure)

    def beyond_scope(self) -> Iterator[str]:
        yield from super().beyond_scope()
        yield "Traffic loads and fatigue are not covered."
