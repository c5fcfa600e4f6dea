"""CSA S806-12: building structures with FRP. Material factors sit inside the equilibrium, and there is no member φ."""

from typing import ClassVar

from frpdesk.calc import units
from frpdesk.calc.provision import confirmed, doubtful, unconfirmed
from frpdesk.calc.units import FORCE_PER_LENGTH, LENGTH, STRESS
from frpdesk.calc.working import Working
from frpdesk.codes.families.csa import CsaBars
from frpdesk.codes.framework.base import CommonTable
from frpdesk.codes.framework.cases import BendingCase, Outcome, ShearCase, StirrupSet, first_greatest, rule
from frpdesk.codes.framework.detailing import Column
from frpdesk.codes.framework.sections import Bending
from frpdesk.codes.framework.sources import GOUDA
from frpdesk.methods import bond, elastic, flexure, general, punching, shear
from frpdesk.model.materials import Bar

_EARLIER = "fib Bulletin 40 (2007) confirms it for the 2002 edition"
_WEAK = "Weakly: the program Belka_GFRP, on GitHub, which names no edition"
_NBC = "National Building Code of Canada"


class Table(CommonTable):
    dead_alone = unconfirmed(1.4, "Load factor on dead load alone", "", _NBC)
    dead_factor = unconfirmed(1.25, "Load factor on dead load", "", _NBC)
    dead_counteracting = unconfirmed(0.9, "Load factor on dead load that counteracts", "", _NBC)
    leading_factor = unconfirmed(1.5, "Load factor on the leading live or snow load", "", _NBC)
    companion_factor = doubtful(1.0, "Load factor on a companion live or snow load", "", "Editions of the NBC differ")
    phi_concrete = unconfirmed(0.65, "Resistance factor for concrete")
    phi_bar = unconfirmed(0.75, "Resistance factor for FRP bars")
    modulus = confirmed(4500, "Modulus of concrete over √f′c", "", GOUDA)
    rupture_modulus = confirmed(0.6, "Modulus of rupture over √f′c", "", GOUDA)
    crushing_strain = confirmed(0.0035, "Crushing strain of concrete", "", GOUDA)
    alpha_start = confirmed(0.85, "α1: constant", "", GOUDA)
    alpha_slope = confirmed(0.0015, "α1: slope", "", GOUDA)
    beta_start = confirmed(0.97, "β1: constant", "", GOUDA)
    beta_slope = confirmed(0.0025, "β1: slope", "", GOUDA)
    block_floor = confirmed(0.67, "Least α1 and β1", "", GOUDA)
    rupture_margin = unconfirmed(1.6, "Resistance over factored moment at which rupture is accepted", "8.2")
    minimum_margin = unconfirmed(1.5, "Least resistance over cracking moment", "8.4.2")
    slab_modulus = unconfirmed(400, "Slab bars each way: ratio times EF", "8.4.2", unit=STRESS)
    slab_floor = unconfirmed(0.0025, "Slab bars each way: least ratio", "8.4.2")
    slab_spacing = unconfirmed(3, "Greatest spacing of slab bars, in thicknesses", "8.4.2")
    slab_spacing_cap = unconfirmed(300, "Greatest spacing of slab bars", "8.4.2", unit=LENGTH)
    shear_concrete = confirmed(0.05, "Concrete shear: coefficient", "8.4.4", _WEAK)
    shear_low = confirmed(0.11, "Concrete shear: least stress over √f′c", "8.4.4", _WEAK)
    shear_high = confirmed(0.22, "Concrete shear: greatest stress over √f′c", "8.4.4", _WEAK)
    shear_strength_cap = unconfirmed(60, "Greatest f′c for shear and punching", unit=STRESS)
    shear_depth = unconfirmed(0.9, "Shear depth over d")
    shear_height = unconfirmed(0.72, "Shear depth over h, if greater")
    size_length = unconfirmed(750, "Size factor: length above the line", unit=LENGTH)
    size_offset = unconfirmed(450, "Size factor: length below the line", unit=LENGTH)
    stirrup_share = unconfirmed(0.4, "Share of the stirrups' strength that counts")
    stirrup_strain = doubtful(
        0.005, "Cap on the stirrups' strength, as a strain", "", "Applied before the 0.4, the lower of two readings"
    )
    angle_low = unconfirmed(30, "Least angle of the compression field, in degrees")
    angle_slope = unconfirmed(7000, "Angle of the compression field: coefficient of strain")
    angle_high = unconfirmed(60, "Greatest angle of the compression field, in degrees")
    section_limit = unconfirmed(0.22, "Greatest shear stress over φc f′c")
    stirrup_root = doubtful(0.07, "Minimum stirrups: coefficient of √f′c")
    stirrups_needed = doubtful(0.5, "Share of Vc above which a beam needs stirrups", "", "A convention of frpdesk")
    stirrup_spacing = doubtful(0.6, "Greatest stirrup spacing over dv cot θ")
    stirrup_spacing_cap = doubtful(400, "Greatest stirrup spacing", unit=LENGTH)
    punching_shape = unconfirmed(0.028, "Punching: coefficient for the column's shape", "8.7")
    punching_size = unconfirmed(0.147, "Punching: coefficient for the perimeter", "8.7")
    punching_basic = unconfirmed(0.056, "Punching: basic coefficient", "8.7")
    punching_interior = unconfirmed(4, "αs, interior column", "8.7")
    punching_edge = unconfirmed(3, "αs, edge column", "8.7")
    punching_corner = unconfirmed(2, "αs, corner column", "8.7")
    punching_depth = unconfirmed(300, "Punching: depth above which the size effect acts", "8.7", unit=LENGTH)
    curvature = confirmed(
        None,
        "Curvature is integrated with Ig where M < Mcr and Icr elsewhere, with no tension stiffening",
        "8.3.2",
        "Gouda (2022); Barris (2010)",
    )
    long_term = unconfirmed(2.0, "Long-term multiplier at five years", "", "Barris (2010), for the 2002 edition")
    live_floor = confirmed(360, "Span over live-load deflection, floors", "", GOUDA)
    live_roof = confirmed(180, "Span over live-load deflection, flat roofs", "", GOUDA)
    finishes_robust = confirmed(240, "Span over deflection after finishes that it cannot damage", "", GOUDA)
    finishes_fragile = confirmed(480, "Span over deflection after finishes that it could damage", "", GOUDA)
    bond_coefficient = confirmed(1.2, "Bond coefficient kb, without tests", "8.3.1", GOUDA)
    z_interior = confirmed(45_000, "Greatest z indoors", "8.3.1", GOUDA, FORCE_PER_LENGTH)
    z_exterior = confirmed(38_000, "Greatest z outdoors", "8.3.1", GOUDA, FORCE_PER_LENGTH)
    z_modulus = unconfirmed(200_000, "Modulus of steel in z", "", _EARLIER, STRESS)
    z_cover = unconfirmed(50, "Greatest clear cover counted in z", unit=LENGTH)
    z_strain = unconfirmed(0.0015, "Service strain above which z is checked")
    service_glass = doubtful(
        0.25, "Service stress over fFu, glass", "7.1.2", "Sources differ on the load; full service load is taken"
    )
    service_aramid = doubtful(0.35, "Service stress over fFu, aramid", "7.1.2", _EARLIER)
    service_carbon = doubtful(0.65, "Service stress over fFu, carbon", "7.1.2", _EARLIER)
    sustained_strain = unconfirmed(0.002, "Greatest sustained strain in glass bars")
    bond_factor = confirmed(1.15, "Development: coefficient", "9.3", GOUDA)
    bond_root_cap = confirmed(5, "Development: greatest √f′c", "9.3", GOUDA)
    confinement_cap = confirmed(2.5, "Greatest dcs/db", "9.3", GOUDA)
    top_bar = confirmed(1.3, "k1, for more than 300 mm of concrete cast below", "9.3", GOUDA)
    small_bar = confirmed(0.8, "k3, for a bar of up to 300 mm²", "9.3", GOUDA)
    aramid_bar = confirmed(1.25, "k4, for aramid", "9.3", GOUDA)
    ribbed_bar = confirmed(1.05, "k5, for a ribbed or spiral surface", "9.3", GOUDA)
    indented_bar = confirmed(1.8, "k5, for an indented surface", "9.3", GOUDA)
    development_least = doubtful(300, "Least development length", unit=LENGTH)
    lap = doubtful(1.3, "Lap over development length")
    cover_diameters = doubtful(2, "Least clear cover, in diameters")
    cover_least = doubtful(30, "Least clear cover", unit=LENGTH)
    clear_spacing = doubtful(30, "Least clear distance between bars", unit=LENGTH)
    clear_diameters = doubtful(1.4, "Least clear distance, in diameters")
    clear_aggregate = doubtful(1.4, "Least clear distance, in aggregate sizes")


class CsaS80612(CsaBars):
    id = "csa-s806-12"
    name = "CSA S806-12"
    title = "Design and construction of building structures with fibre-reinforced polymers"
    table = Table
    standing = "complete"
    clauses: ClassVar = {
        **{"failure-mode": "8.2", "shear": "8.4.4", "deflection-live": "8.3.2", "deflection-long-term": ""},
        **{"cracking": "8.3.1", "sustained-stress": "7.1.2", "stirrup-minimum": "", "development": "9.3"},
        "crack-width": "",
    }
    choices = (
        "A later edition, CSA S806:26, is reported to be in force. frpdesk does not know its content.",
        "In shear, arch action is ignored (ka = 1), the size factor follows the bounds, and the greatest shear is "
        "taken with the greatest moment at each place.",
        "Cover is checked against the least for FRP bars. Casting against the ground may call for more, and the "
        "radius of stirrup bends is not checked.",
    )

    @rule("failure-mode", "Failure mode", "bending")
    def failure_mode(self, work: Working, case: BendingCase) -> Outcome | None:
        section, strength = case.section, self.strength(case.section)
        if strength.failure.mode == "crushing":
            bar = max((layer.bar for layer in section.level_with(section.outer)), key=lambda b: b.modulus / b.strength)
            least = work(flexure.csa_least_axis_ratio, self.p.crushing_strain, bar.strength, bar.modulus)
            ratio = work.given("ξ", strength.failure.neutral_axis / section.outer_depth, units.RATIO, "c/d at failure")
            return Outcome(least, ratio, units.RATIO, ("ξ_min", "ξ"), "The concrete crushes first, as required.")
        return self.rupture_margin(work, case)

    @rule("slab-minimum", "Minimum bars in a slab", "bending")
    def slab_minimum(self, work: Working, case: BendingCase) -> Outcome | None:
        if self.member.kind != "slab":
            return None
        ratio = self.least_transverse_ratio(work, case.section.outer.bar, case.section)
        least = work(flexure.area_from_ratio, ratio, self.resolved.layout.shape.area)
        return Outcome(least, case.section.area, units.AREA, ("A_f,min", "A_f"))

    def least_transverse_ratio(self, work: Working, bar: Bar, main: Bending) -> float:
        return work(flexure.csa_slab_ratio, self.p.slab_modulus, self.p.slab_floor, bar.modulus)

    # Shear

    def _shear_depth(self, work: Working, section: Bending) -> float:
        return work(shear.csa_shear_depth, self.p.shear_depth, section.depth, self.p.shear_height, section.height)

    def shear_distance(self, section: Bending) -> float:
        return self._shear_depth(Working(), section)

    def _shear_strength(self, work: Working) -> float:
        if self.concrete.fc <= self.p.shear_strength_cap:
            return self.concrete.fc
        strength = work(general.capped_stress, self.concrete.fc, self.p.shear_strength_cap)
        work.label("f′_c,v", "Concrete strength, as far as it counts in shear", f="f′_c")
        return strength

    @property
    def _strength_symbol(self) -> str:
        return "f′_c" if self.concrete.fc <= self.p.shear_strength_cap else "f′_c,v"

    def _concrete_shear(self, work: Working, case: ShearCase, with_stirrups: bool) -> float:
        section, p = case.section, self.p
        work.given("M_f", case.moment, units.MOMENT, "Factored moment at the same place")
        depth, strength = self._shear_depth(work, section), self._shear_strength(work)
        ratio = work(elastic.reinforcement_ratio, section.area, section.web_width, section.depth)
        work.label(b="b_w")
        by_moment = work(shear.csa_moment_factor, case.shear, section.depth, case.moment)
        by_rigidity = work(shear.csa_rigidity_factor, section.modulus, ratio)
        bounds = (p.shear_concrete, p.shear_low, p.shear_high)
        stress = work(shear.csa_concrete_stress, *bounds, by_moment, by_rigidity, strength)
        work.label(f_c=self._strength_symbol)
        if with_stirrups:
            size = work.given("k_s", 1.0, units.RATIO, "Size factor, with at least minimum stirrups")
        else:
            size = work(shear.csa_size_factor, p.size_length, p.size_offset, section.depth)
        return work(shear.csa_concrete_shear, p.phi_concrete, size, stress, section.web_width, depth)

    def _stirrup_stress(self, work: Working, bar: Bar) -> float:
        capped = work(shear.stirrup_stress, self.p.stirrup_strain, bar.modulus, bar.strength)
        work.label("f_fu,v", "Strength of the stirrups, capped", f_fb="f_fu")
        stress = work(general.factored_stress, self.p.stirrup_share, capped)
        work.label("f_fv", "Stress that the stirrups may carry", C="C_v", f="f_fu,v")
        if bar.bend_strength and bar.bend_strength < stress:
            return work.given("f_fv", bar.bend_strength, units.STRESS, "The given strength of the bend is lower")
        return stress

    def _angle(self, work: Working, case: ShearCase) -> float:
        section, p = case.section, self.p
        forces = (case.moment, case.shear, self.shear_distance(section))
        strain = work(shear.csa_longitudinal_strain, *forces, section.modulus, section.area)
        return work(shear.csa_strut_angle, p.angle_low, p.angle_slope, p.angle_high, strain)

    def _section_limit(self, work: Working, section: Bending) -> float:
        web = (section.web_width, self.shear_distance(section))
        limit = work(shear.crushing_limit, self.p.section_limit, self.p.phi_concrete, self._shear_strength(work), *web)
        work.label(phi="φ_c", d="d_v", f_c=self._strength_symbol)
        return limit

    def shear_resistance(self, work: Working, case: ShearCase) -> float:
        resistance = self._concrete_shear(work, case, self.has_least_stirrups(case))
        stirrups = self.frp_stirrups(work, case)
        if stirrups:
            stress, angle = self._stirrup_stress(work, stirrups.bar), self._angle(work, case)
            truss = (self.shear_distance(case.section), stirrups.spacing, angle)
            added = work(shear.csa_stirrup_shear, self.p.phi_bar, stirrups.area, stress, *truss)
            resistance = work(shear.total_shear, resistance, added)
            work.label("V_r,0", V_f="V_sF")
        resistance = work(shear.lesser_shear, resistance, self._section_limit(work, case.section))
        work.label("V_r", V="V_r,0" if stirrups else "V_c")
        return resistance

    def critical_places(self, case: ShearCase) -> set[int]:
        work = Working()
        need = case.shear / self.stirrup_threshold(work, case)
        measures = [case.shear, case.shear / self.shear_resistance(work, case), need]
        if case.stirrups:
            measures.append(self._angle(work, case) * (need > 1))
        return {first_greatest(measure) for measure in measures}

    @rule("shear-limit", "Section limit in shear", "shear")
    def shear_limit(self, work: Working, case: ShearCase) -> Outcome | None:
        self._shear_depth(work, case.section)
        return Outcome(case.shear, self._section_limit(work, case.section), units.FORCE, ("V_f", "V_max"))

    def stirrup_threshold(self, work: Working, case: ShearCase) -> float:
        share = self.p.stirrups_needed if self.member.kind == "beam" else 1.0
        return work(shear.share_of_shear, share, self._concrete_shear(work, case, False))

    def least_stirrups(self, work: Working, case: ShearCase, stirrups: StirrupSet) -> float:
        stress = self._stirrup_stress(work, stirrups.bar)
        return work(shear.root_minimum_stirrups, self.p.stirrup_root, self.concrete.fc, case.section.web_width, stress)

    def widest_stirrups(self, work: Working, case: ShearCase, stirrups: StirrupSet) -> float:
        depth, angle = self._shear_depth(work, case.section), self._angle(work, case)
        return work(shear.csa_stirrup_spacing, self.p.stirrup_spacing, depth, angle, self.p.stirrup_spacing_cap)

    def punching_resistance(self, work: Working, column: Column) -> float:
        p, sides = self.p, (column.source.column_width, column.source.column_depth)
        shape = work.given("β_c", max(sides) / min(sides), units.RATIO, "Long side of the column over the short")
        position = work.take("α_s", getattr(p, f"punching_{column.source.position}"))
        constants, slab = (p.punching_shape, p.punching_size, p.punching_basic), (column.modulus, column.ratio)
        plan, strength = (column.depth, column.perimeter), self._shear_strength(work)
        stress = work(punching.csa_punching_stress, *constants, shape, position, *plan, *slab, strength)
        work.label(f_c=self._strength_symbol)
        return work(punching.csa_punching, p.phi_concrete, stress, p.punching_depth, column.perimeter, column.depth)

    # Service and detailing

    @rule("sustained-strain", "Sustained bar strain", "bending", "sustained")
    def sustained_strain(self, work: Working, case: BendingCase) -> Outcome | None:
        glass = next((layer for layer in case.section.layers if layer.bar.material == "glass"), None)
        if glass is None:
            return None
        work.extend(self.cracked(case.section).steps)
        stress = self.service_stress(work, case.section, case.moment, glass)
        strain = work(general.elastic_strain, stress, glass.bar.modulus)
        work.label(f_f="f_fs")
        return Outcome(strain, work.take("ε_max", self.p.sustained_strain), units.RATIO, ("ε_f", "ε_max"))

    def least_cover(self, work: Working, bar: Bar) -> float:
        cover = work(general.at_least, self.p.cover_diameters, bar.diameter, self.p.cover_least)
        work.label("c_min", "Least clear cover")
        return cover

    def least_clear_spacing(self, work: Working, diameter: float, stacked: bool) -> float:
        p, aggregate = self.p, self.concrete.aggregate
        return work(bond.clear_spacing, p.clear_spacing, p.clear_diameters, diameter, p.clear_aggregate, aggregate)
