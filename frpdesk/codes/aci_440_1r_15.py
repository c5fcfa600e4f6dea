"""ACI 440.1R-15: the guide for concrete reinforced with glass, carbon or aramid FRP bars."""

from typing import ClassVar

from frpdesk.calc import units
from frpdesk.calc.provision import confirmed, doubtful, unconfirmed
from frpdesk.calc.units import LENGTH, STRESS
from frpdesk.calc.working import Working
from frpdesk.codes.families.aci import Aci318Table, AciBars
from frpdesk.codes.framework.base import CONVENTION, Standing
from frpdesk.codes.framework.cases import BendingCase, Outcome, ShearCase, StirrupSet, rule
from frpdesk.codes.framework.detailing import Column
from frpdesk.codes.framework.reinforced import ReinforcedCode
from frpdesk.codes.framework.sections import Bending
from frpdesk.codes.framework.sources import GOUDA
from frpdesk.methods import bond, elastic, flexure, general, punching, shear
from frpdesk.model.layout import PlacedLayer
from frpdesk.model.materials import Bar

_GOUDA_BMCS = "Gouda (2022); the bmcs_cross_section library"
_EARLIER = "fib Bulletin 40 (2007) confirms it for the 2006 edition"
_APP = "kabeershaikhh's GFRP beam flexural capacity app, on GitHub"
_ACI_318 = "As in ACI 318"


class Table(Aci318Table):
    modulus = confirmed(4700, "Modulus of concrete over √f′c", "", _GOUDA_BMCS)
    rupture_modulus = confirmed(0.62, "Modulus of rupture over √f′c", "", _GOUDA_BMCS)
    crushing_strain = confirmed(0.003, "Crushing strain of concrete", "", _GOUDA_BMCS)
    block_stress = confirmed(0.85, "Stress of the block over f′c", "7.2.2", _GOUDA_BMCS)
    block_depth_high = confirmed(0.85, "β1 up to 28 MPa, falling by 0.05 for each further 7 MPa", "", _GOUDA_BMCS)
    block_depth_low = confirmed(0.65, "Least β1", "", _GOUDA_BMCS)
    sheltered_glass = unconfirmed(0.8, "Environmental factor CE, glass, sheltered", "6.2", _EARLIER)
    sheltered_aramid = unconfirmed(0.9, "Environmental factor CE, aramid, sheltered", "6.2", _EARLIER)
    sheltered_carbon = unconfirmed(1.0, "Environmental factor CE, carbon, sheltered", "6.2", _EARLIER)
    exposed_glass = unconfirmed(0.7, "Environmental factor CE, glass, exposed", "6.2", _EARLIER)
    exposed_aramid = unconfirmed(0.8, "Environmental factor CE, aramid, exposed", "6.2", _EARLIER)
    exposed_carbon = unconfirmed(0.9, "Environmental factor CE, carbon, exposed", "6.2", _EARLIER)
    phi_rupture = confirmed(0.55, "φ when the bars rupture", "7.2.3", _APP)
    phi_crushing = confirmed(0.65, "φ from 1.4 times the balanced ratio", "7.2.3", _APP)
    phi_start = confirmed(0.3, "φ in the transition: constant", "7.2.3", _APP)
    phi_slope = confirmed(0.25, "φ in the transition: slope", "7.2.3", _APP)
    minimum_root = unconfirmed(0.41, "Minimum bars: coefficient of √f′c", "7.2.4", _EARLIER)
    minimum_floor = unconfirmed(2.3, "Minimum bars: floor, in MPa", "7.2.4", "fib Bulletin 40 (2007) prints 2.26")
    tension_flange = unconfirmed(2, "Webs of a tension flange that count for minimum bars", "", _ACI_318)
    shrinkage = unconfirmed(0.0018, "Shrinkage bars: the ratio for steel", "9.1")
    shrinkage_low = unconfirmed(0.0014, "Shrinkage bars: least ratio", "9.1")
    shrinkage_high = unconfirmed(0.0036, "Shrinkage bars: greatest ratio required", "9.1")
    slab_spacing = unconfirmed(3, "Greatest spacing of slab bars, in thicknesses", "9.1")
    slab_spacing_cap = unconfirmed(300, "Greatest spacing of slab bars", "9.1", unit=LENGTH)
    phi_shear = unconfirmed(0.75, "φ for shear")
    shear_concrete = confirmed(
        0.4,
        "Concrete shear: coefficient",
        "8.2",
        "fib Bulletin 40 (2007), for the 2006 edition; a research program on GitHub, for this one",
    )
    stirrup_strain = unconfirmed(0.004, "Greatest stirrup strain", "", _EARLIER)
    bend_slope = unconfirmed(0.05, "Strength of a bend: coefficient of rb/db", "", _EARLIER)
    bend_start = unconfirmed(0.3, "Strength of a bend: constant", "", _EARLIER)
    bend_radius = unconfirmed(3, "Least inner radius of a bend, in diameters")
    stirrups_needed = unconfirmed(0.5, "Share of φVc above which stirrups are required")
    stirrup_floor = unconfirmed(0.35, "Minimum stirrups: stress on the web", unit=STRESS)
    stirrup_spacing = unconfirmed(0.5, "Greatest stirrup spacing over d")
    stirrup_spacing_cap = unconfirmed(600, "Greatest stirrup spacing", unit=LENGTH)
    stirrup_limit = doubtful(0.66, "Greatest stirrup shear over √f′c bw d", "", "Carried over from ACI 318")
    punching = unconfirmed(0.8, "Punching: coefficient", "8.4", _EARLIER)
    gamma_start = confirmed(1.72, "γ: constant", "7.3.2", _GOUDA_BMCS)
    gamma_slope = confirmed(0.72, "γ: slope", "7.3.2", _GOUDA_BMCS)
    long_term = unconfirmed(0.6, "Long-term multiplier for FRP bars", "", _EARLIER)
    time_factor = unconfirmed(2.0, "Time factor ξ for five years or more", "", _EARLIER)
    bond_coefficient = confirmed(1.4, "Bond coefficient kb, without tests", "", "Gouda (2022); Shield et al. (2019)")
    crack_width_interior = confirmed(0.7, "Crack width indoors: the top of the guide's range", "", GOUDA, LENGTH)
    crack_width_exterior = unconfirmed(
        0.5, "Crack width outdoors, within the guide's range of 0.4 to 0.7 mm", "", _EARLIER, LENGTH
    )
    crack_first = unconfirmed(1.15, "Bar spacing for crack control: first coefficient", "7.3.1")
    crack_second = unconfirmed(0.92, "Bar spacing for crack control: second coefficient", "7.3.1")
    crack_cover = unconfirmed(2.5, "Bar spacing for crack control: coefficient of cover", "7.3.1")
    sustained_glass = confirmed(0.20, "Sustained stress over ffu, glass", "7.4", GOUDA)
    sustained_aramid = unconfirmed(0.30, "Sustained stress over ffu, aramid", "7.4", _EARLIER)
    sustained_carbon = unconfirmed(0.55, "Sustained stress over ffu, carbon", "7.4", _EARLIER)
    bond_unit = confirmed(0.083, "Development: √f′c from psi to MPa", "", GOUDA)
    bond_offset = confirmed(340, "Development: constant above the line", "", GOUDA)
    bond_base = confirmed(13.6, "Development: constant below the line", "", GOUDA)
    top_bar = confirmed(1.5, "Factor for more than 300 mm of concrete cast below", "", GOUDA)
    confinement_cap = unconfirmed(3.5, "Greatest C/db")
    development_diameters = unconfirmed(20, "Least development length, in diameters")
    root_cap = unconfirmed(8.3, "Greatest √f′c for a hook", "", _ACI_318)
    hook_low = unconfirmed(165, "Hook: coefficient up to 520 MPa")
    hook_divisor = unconfirmed(3.1, "Hook: ffu over the coefficient, from 520 to 1040 MPa")
    hook_high = unconfirmed(330, "Hook: coefficient from 1040 MPa")
    hook_diameters = unconfirmed(12, "Least hook length, in diameters")
    hook_least = unconfirmed(230, "Least hook length", unit=LENGTH)
    lap = unconfirmed(1.3, "Lap over development length")
    cover_diameters = unconfirmed(1, "Least cover for bond, in diameters", "", CONVENTION)
    clear_spacing = unconfirmed(25, "Least clear distance between bars", "", _ACI_318, LENGTH)
    clear_aggregate = unconfirmed(4 / 3, "Least clear distance, in aggregate sizes", "", _ACI_318)
    layer_gap = unconfirmed(25, "Least clear distance between layers", "", _ACI_318, LENGTH)


def development_length(code: ReinforcedCode, work: Working, section: Bending, layer: PlacedLayer) -> float:
    """The guide's equation, for a table with its provisions."""
    p, diameter = code.p, layer.bar.diameter
    stress = code.stress_at_strength(work, section, layer, "f_fr")
    confinement = code.confinement(work, section, layer, 0.5, p.confinement_cap)
    top = p.top_bar if code.is_top_bar(layer) else 1.0
    constants = (p.bond_unit, p.bond_offset, p.bond_base)
    basic = work(bond.aci_development, *constants, top, stress, code.concrete.fc, confinement, diameter)
    length = work(bond.at_least_diameters, basic, p.development_diameters, diameter)
    work.label(l_0="l_d,0")
    return length


def punching_resistance(code: ReinforcedCode, work: Working, column: Column) -> float:
    """The guide's equation, for a table with `punching` and `phi_shear`."""
    modular = work(elastic.modular_ratio, column.modulus, code.elastic_modulus(work))
    axis = work(elastic.neutral_axis_ratio, column.ratio, modular)
    carried = work(punching.aci_punching, code.p.punching, code.concrete.fc, column.perimeter, axis, column.depth)
    return work(punching.factored_punching, code.p.phi_shear, carried)


def stirrup_stress(code: ReinforcedCode, work: Working, stirrups: StirrupSet) -> float:
    """Limited by strain and by the bend, for a table with `stirrup_strain` and the `bend_` provisions."""
    p, bar = code.p, stirrups.bar
    straight = code.bar_strength(work, bar)
    bend = work(shear.bend_strength, p.bend_slope, p.bend_start, stirrups.bend_radius, bar.diameter, straight)
    if bar.bend_strength and bar.bend_strength * straight / bar.strength < bend:
        bend = work(general.factored_stress, straight / bar.strength, bar.bend_strength)
        work.label("f_fb", "The given strength of the bend is lower: reduced as the straight bar's", f="f*_fb")
    return work(shear.stirrup_stress, p.stirrup_strain, bar.modulus, bend)


class Aci4401R15(AciBars):
    id = "aci-440.1r-15"
    name = "ACI 440.1R-15"
    title = "Guide for the design and construction of structural concrete reinforced with FRP bars"
    table: ClassVar[type[Aci318Table]] = Table
    standing: ClassVar[Standing] = "complete"
    clauses: ClassVar = {
        **{"flexure": "7.2.1 to 7.2.3", "shear": "8.2", "deflection-live": "7.3.2", "deflection-long-term": ""},
        **{"cracking": "7.3.1", "sustained-stress": "7.4", "minimum-reinforcement": "7.2.4", "punching": "8.4"},
        **{"stirrup-minimum": "", "shear-limit": "", "transverse-bars": "9.1"},
    }
    choices: ClassVar[tuple[str, ...]] = (
        "Cover is checked for bond only. The governing building code may ask for more.",
    )

    development_length = development_length
    punching_resistance = punching_resistance

    def minimum_reinforcement(self, work: Working, case: BendingCase) -> Outcome | None:
        if self.strength(case.section).failure.mode == "crushing":
            return None
        work.remark("The bars rupture first, so the minimum applies.")
        return Outcome(self.beam_minimum(work, case.section), case.section.area, units.AREA, ("A_f,min", "A_f"))

    def least_transverse_ratio(self, work: Working, bar: Bar, main: Bending) -> float:
        p, strength = self.p, self.bar_strength(work, bar)
        return work(flexure.aci_shrinkage_ratio, p.shrinkage, p.shrinkage_low, p.shrinkage_high, strength, bar.modulus)

    # Shear

    def _concrete_shear(self, work: Working, section: Bending) -> float:
        cracked = self.cracked(section)
        work.extend(cracked.steps[:-1])
        web = (section.web_width, cracked.axis_ratio, section.depth)
        return work(shear.aci_concrete_shear, self.p.shear_concrete, self.concrete.fc, *web)

    def _stirrup_limit(self, work: Working, section: Bending) -> float:
        return work(shear.root_limit, self.p.stirrup_limit, self.concrete.fc, section.web_width, section.depth)

    def shear_resistance(self, work: Working, case: ShearCase) -> float:
        section = case.section
        carried, added = self._concrete_shear(work, section), 0.0
        if stirrups := self.frp_stirrups(work, case):
            stress = stirrup_stress(self, work, stirrups)
            added = work(shear.stirrup_shear, stirrups.area, stress, section.depth, stirrups.spacing)
            if added > self._stirrup_limit(Working(), section):
                added = work(shear.lesser_shear, added, self._stirrup_limit(work, section))
                work.label("V_f", "Stirrup shear that counts", V="V_f", V_max="V_f,max")
        return work(shear.factored_shear, self.p.phi_shear, carried, added)

    @rule("shear-limit", "Section limit in shear", "shear")
    def shear_limit(self, work: Working, case: ShearCase) -> Outcome | None:
        carried, most = self._concrete_shear(work, case.section), self._stirrup_limit(work, case.section)
        limit = work(shear.factored_shear, self.p.phi_shear, carried, most)
        work.label("V_max", "Greatest shear that the section may carry", V_f="V_f,max")
        return Outcome(case.shear, limit, units.FORCE, ("V_u", "V_max"))

    def stirrup_threshold(self, work: Working, case: ShearCase) -> float:
        carried = self._concrete_shear(work, case.section)
        return work(shear.shear_share, self.p.stirrups_needed, self.p.phi_shear, carried)

    def least_stirrups(self, work: Working, case: ShearCase, stirrups: StirrupSet) -> float:
        stress = stirrup_stress(self, work, stirrups)
        return work(shear.flat_minimum_stirrups, self.p.stirrup_floor, case.section.web_width, stress)

    def widest_stirrups(self, work: Working, case: ShearCase, stirrups: StirrupSet) -> float:
        return work(general.at_most, self.p.stirrup_spacing, case.section.depth, self.p.stirrup_spacing_cap)

    @rule("stirrup-bend", "Stirrup bend radius", "shear")
    def stirrup_bend(self, work: Working, case: ShearCase) -> Outcome | None:
        return self.bend_radius_outcome(work, case)

    # Detailing

    def least_cover(self, work: Working, bar: Bar) -> float:
        cover = work(general.length_multiple, self.p.cover_diameters, bar.diameter)
        work.label("c_min", "Least cover for bond", l="d_b")
        return cover
