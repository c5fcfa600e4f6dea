"""CSA S6-19, the Canadian Highway Bridge Design Code. Its values are known from the 2014 and 2006 editions only."""

from frpdesk.calc.provision import Provision, doubtful, unconfirmed
from frpdesk.calc.units import LENGTH
from frpdesk.calc.working import Working
from frpdesk.codes.families.csa import CsaBars
from frpdesk.codes.framework.cases import BendingCase, Outcome, rule
from frpdesk.codes.framework.reinforced import ReinforcedCode
from frpdesk.codes.framework.sections import Bending, CrackWidths
from frpdesk.codes.partial.common import Partial, PartialTable
from frpdesk.methods import bond, concrete
from frpdesk.model.layout import PlacedLayer

_2014 = "Gouda (2022) confirms it for the 2014 edition"
_2006 = "fib Bulletin 40 (2007) gives it for the 2006 edition"


class Table(PartialTable):
    rupture_modulus = unconfirmed(0.4, "Cracking stress over √f′c", "", _2014)
    phi_concrete = unconfirmed(0.75, "Resistance factor for concrete")
    phi_glass = doubtful(0.55, "Resistance factor for glass bars", "", "0.55 in 2014; recalled as 0.65 in 2019")
    phi_aramid = doubtful(0.60, "Resistance factor for aramid bars", "", _2006)
    phi_carbon = doubtful(0.75, "Resistance factor for carbon bars", "", _2006)
    crushing_strain = unconfirmed(0.0035, "Crushing strain of concrete", "", _2014)
    alpha_start = unconfirmed(0.85, "α1: constant", "", _2014)
    alpha_slope = unconfirmed(0.0015, "α1: slope", "", _2014)
    beta_start = unconfirmed(0.97, "β1: constant", "", _2014)
    beta_slope = unconfirmed(0.0025, "β1: slope", "", _2014)
    block_floor = unconfirmed(0.67, "Least α1 and β1", "", _2014)
    minimum_margin = unconfirmed(1.5, "Least resistance over cracking moment")
    rupture_margin = unconfirmed(1.5, "Resistance over factored moment at which rupture is accepted")
    service_glass = unconfirmed(0.25, "Service stress over fFu, glass", "", _2006)
    service_aramid = unconfirmed(0.35, "Service stress over fFu, aramid", "", _2006)
    service_carbon = unconfirmed(0.65, "Service stress over fFu, carbon", "", _2006)
    crack_width_interior = unconfirmed(0.7, "Crack width, other than aggressive exposure", "", _2014, LENGTH)
    crack_width_exterior = unconfirmed(0.5, "Crack width, aggressive exposure", "", _2014, LENGTH)
    bond_coefficient = unconfirmed(1.0, "Bond coefficient kb, deformed bars")
    sand_coated = unconfirmed(0.8, "Bond coefficient kb, sand-coated bars")
    bond_factor = unconfirmed(0.45, "Development: coefficient", "", _2014)
    bond_root_cap = unconfirmed(8, "Development: greatest √f′c", "", _2014)
    bond_surface = doubtful(1.0, "k4", "", "Quoted as 0.8, but weaker bond should not shorten the length")
    top_bar = unconfirmed(1.3, "k1, for more than 300 mm of concrete cast below", "", _2014)
    confinement_cap = unconfirmed(2.5, "Greatest dcs/db", "", _2014)


class CsaS619(Partial, CsaBars):
    id = "csa-s6-19"
    name = "CSA S6-19"
    title = "Canadian Highway Bridge Design Code (CHBDC)"
    table = Table
    choices = ("A later edition, CSA S6:25, is reported to be in force. frpdesk does not know its content.",)

    stiffness = ReinforcedCode.stiffness

    def bar_factor(self, section: Bending) -> Provision:
        return min(self.by_fibre("phi", layer.bar) for layer in section.layers)

    @rule("failure-mode", "Failure mode", "bending")
    def failure_mode(self, work: Working, case: BendingCase) -> Outcome | None:
        return self.rupture_margin(work, case) if self.strength(case.section).failure.mode == "rupture" else None

    @rule("deformability", "Deformability", "member")
    def deformability(self, work: Working, case: object) -> Outcome | None:
        self.lacks("deformability; see the method deformability-j")

    def bond_coefficient(self, work: Working, section: Bending) -> float:
        if section.outer.bar.surface == "sand-coated" and not section.outer.bar.bond_coefficient:
            return work.take("k_b", self.p.sand_coated)
        return super().bond_coefficient(work, section)

    def strict_on_cracks(self) -> bool:
        return self.member.exposure == "aggressive"

    def cracking(self, work: Working, case: BendingCase) -> Outcome | None:
        return self.frosch_outcome(work, case, self.crack_width_limit(work))

    def crack_widths(self, section: Bending) -> CrackWidths:
        return self.frosch_widths(section, self.crack_width_limit(Working()), "")

    def development_length(self, work: Working, section: Bending, layer: PlacedLayer) -> float:
        p, bar = self.p, layer.bar
        stress = self.stress_at_strength(work, section, layer, "f_F")
        confinement = self.confinement(work, section, layer, 2 / 3, p.confinement_cap)
        cracking = work(concrete.root_rupture_modulus, p.rupture_modulus, min(self.concrete.fc, p.bond_root_cap**2))
        work.label("f_cr")
        factors = (p.bond_factor, p.top_bar if self.is_top_bar(layer) else 1.0, p.bond_surface)
        return work(bond.s6_development, *factors, stress, bar.nominal_area, confinement, bar.diameter, cracking)
