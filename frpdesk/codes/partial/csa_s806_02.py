"""CSA S806-02, as fib Bulletin 40 (2007) and Barris (2010) give it. They give no stress block, so no flexure."""

from frpdesk.calc import units
from frpdesk.calc.provision import confirmed, doubtful, unconfirmed
from frpdesk.calc.units import FORCE_PER_LENGTH, LENGTH, STRESS
from frpdesk.calc.working import Working
from frpdesk.codes.families.csa import CsaBars
from frpdesk.codes.framework.base import CommonTable
from frpdesk.codes.framework.cases import BendingCase, Outcome, ShearCase, StirrupSet, first_greatest
from frpdesk.codes.framework.reinforced import ReinforcedCode
from frpdesk.codes.framework.sections import Bending
from frpdesk.codes.framework.sources import BARRIS, FIB, GOUDA
from frpdesk.codes.partial.common import Partial
from frpdesk.methods import general, shear
from frpdesk.model.layout import PlacedLayer

_LATER = "As in the 2012 edition"


class Table(CommonTable):
    dead_factor = unconfirmed(1.25, "Load factor on dead load", "", _LATER)
    live_factor = unconfirmed(1.5, "Load factor on live, roof and snow load", "", _LATER)
    modulus = unconfirmed(4500, "Modulus of concrete over √f′c", "", _LATER)
    rupture_modulus = unconfirmed(0.6, "Modulus of rupture over √f′c", "", _LATER)
    phi_concrete = unconfirmed(0.6, "Resistance factor for concrete")
    phi_bar = confirmed(0.75, "Resistance factor for FRP bars", "", FIB)
    shear_concrete = confirmed(0.035, "Concrete shear: coefficient", "", FIB)
    shear_low = unconfirmed(0.1, "Concrete shear: least stress over √f′c")
    shear_high = unconfirmed(0.2, "Concrete shear: greatest stress over √f′c")
    shear_depth = confirmed(300, "Depth above which the size effect acts", "", FIB, LENGTH)
    shear_deep = confirmed(130, "Concrete shear with the size effect: coefficient", "", FIB, LENGTH)
    shear_deep_low = unconfirmed(0.08, "Concrete shear with the size effect: least stress over √f′c")
    stirrup_share = confirmed(0.4, "Share of the stirrups' strength that counts", "", FIB)
    stirrup_root = doubtful(0.3, "Minimum stirrups: coefficient of √f′c", "", "Five times its steel counterpart")
    stirrup_strain = confirmed(0.004, "Stirrup strain for the minimum", "", FIB)
    curvature = confirmed(None, "Curvature is integrated with Ig where M < Mcr and Icr elsewhere", "", FIB)
    long_term = confirmed(2.0, "Long-term multiplier at five years", "", BARRIS)
    live_floor = unconfirmed(360, "Span over live-load deflection, floors", "", _LATER)
    live_roof = unconfirmed(180, "Span over live-load deflection, flat roofs", "", _LATER)
    finishes_robust = confirmed(240, "Span over deflection after finishes that it cannot damage", "", BARRIS)
    finishes_fragile = confirmed(480, "Span over deflection after finishes that it could damage", "", BARRIS)
    bond_coefficient = confirmed(1.2, "Bond coefficient kb, without tests", "", FIB)
    z_interior = confirmed(45_000, "Greatest z indoors", "", FIB, FORCE_PER_LENGTH)
    z_exterior = confirmed(38_000, "Greatest z outdoors", "", FIB, FORCE_PER_LENGTH)
    z_modulus = confirmed(200_000, "Modulus of steel in z", "", FIB, STRESS)
    z_cover = unconfirmed(50, "Greatest clear cover counted in z", "", _LATER, LENGTH)
    z_strain = unconfirmed(0.0015, "Service strain above which z is checked", "", _LATER)
    bond_factor = unconfirmed(1.15, "Development: coefficient", "", _LATER)
    bond_root_cap = confirmed(8, "Development: greatest √f′c", "", GOUDA)
    confinement_cap = unconfirmed(2.5, "Greatest dcs/db", "", _LATER)
    top_bar = unconfirmed(1.3, "k1, for more than 300 mm of concrete cast below", "", _LATER)
    small_bar = unconfirmed(0.8, "k3, for a bar of up to 300 mm²", "", _LATER)
    aramid_bar = unconfirmed(1.25, "k4, for aramid", "", _LATER)
    ribbed_bar = unconfirmed(1.05, "k5, for a ribbed or spiral surface", "", _LATER)
    indented_bar = unconfirmed(1.8, "k5, for an indented surface", "", _LATER)
    development_least = doubtful(300, "Least development length", unit=LENGTH)


class CsaS80602(Partial, CsaBars):
    id = "csa-s806-02"
    name = "CSA S806-02"
    title = "The standard's superseded edition, as fib Bulletin 40 gives it"
    table = Table

    strength = ReinforcedCode.strength
    permitted_stress = ReinforcedCode.permitted_stress

    def stress_at_strength(self, work: Working, section: Bending, layer: PlacedLayer, symbol: str) -> float:
        return work.given(symbol, layer.bar.strength, units.STRESS, "The bar's full strength, for want of its stress")

    def minimum_reinforcement(self, work: Working, case: BendingCase) -> Outcome | None:
        self.lacks("minimum reinforcement")

    def least_stirrups(self, work: Working, case: ShearCase, stirrups: StirrupSet) -> float:
        bar = stirrups.bar
        stress = work(shear.stirrup_stress, self.p.stirrup_strain, bar.modulus, bar.bend_strength or bar.strength)
        return work(shear.root_minimum_stirrups, self.p.stirrup_root, self.concrete.fc, case.section.web_width, stress)

    def shear_resistance(self, work: Working, case: ShearCase) -> float:
        section, p, fc = case.section, self.p, self.concrete.fc
        web, added = (section.web_width, section.depth), 0.0
        if section.depth <= p.shear_depth or self.has_least_stirrups(case):
            ratio, by_moment = (
                self.web_ratio(work, section),
                work(shear.csa_moment_factor, case.shear, web[1], case.moment),
            )
            bounds = (p.shear_concrete, p.shear_low, p.shear_high)
            carried = work(shear.csa_02_concrete_shear, *bounds, fc, ratio, section.modulus, by_moment, *web)
        else:
            carried = work(shear.csa_02_deep_concrete_shear, p.shear_deep, p.shear_deep_low, fc, *web)
        if stirrups := self.frp_stirrups(work, case):
            stress = work(general.factored_stress, p.stirrup_share, stirrups.bar.strength)
            work.label("f_fv", "Stress that the stirrups may carry", C="C_v", f="f_Fu")
            added = work(shear.stirrup_shear, stirrups.area, stress, section.depth, stirrups.spacing)
            work.label("V_sF")
        resistance = work(shear.weighted_shear, p.phi_concrete, carried, p.phi_bar, added)
        work.label(V_f="V_sF")
        return resistance

    def critical_places(self, case: ShearCase) -> set[int]:
        return {first_greatest(case.shear / self.shear_resistance(Working(), case))}
