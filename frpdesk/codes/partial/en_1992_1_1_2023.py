"""EN 1992-1-1:2023 with Annex R. A preview: no value of the annex is confirmed."""

from collections.abc import Iterator
from typing import Any, ClassVar

from frpdesk.calc import units
from frpdesk.calc.provision import confirmed, doubtful, unconfirmed
from frpdesk.calc.units import LENGTH, STRESS
from frpdesk.calc.working import Working
from frpdesk.codes.families.eurocode import Eurocode, EurocodeTable
from frpdesk.codes.framework import bending
from frpdesk.codes.framework.base import describe_bars, remembered
from frpdesk.codes.framework.cases import BendingCase, Outcome, ShearCase, rule
from frpdesk.codes.framework.sections import Bending, Strength
from frpdesk.mechanics.laws import parabola_rectangle
from frpdesk.methods import concrete, cracking, durability, elastic, general, shear
from frpdesk.model.materials import Bar

_LIBRARY = "fib's structuralcodes, which partly follows the final draft"
_BLUEPRINTS = "The Blueprints library, which partly follows the final draft"


class Table(EurocodeTable):
    mean_margin = confirmed(8, "Mean less characteristic strength", "Table 5.1", _LIBRARY, STRESS)
    modulus = confirmed(9500, "Modulus of concrete: coefficient", "(5.1)", _LIBRARY)
    tensile = confirmed(0.3, "Tensile strength up to 50 MPa: coefficient", "Table 5.1", _LIBRARY)
    tensile_high = confirmed(1.1, "Tensile strength above 50 MPa: coefficient", "Table 5.1", _LIBRARY)
    load_duration = confirmed(0.85, "ktc, for load before 90 days", "(5.3), (5.4)", _LIBRARY)
    peak_strain = confirmed(0.002, "Strain at the top of the parabola", "(8.4)", _LIBRARY)
    crushing_strain = confirmed(0.0035, "Crushing strain", "(8.4)", _LIBRARY)
    gamma_concrete = unconfirmed(1.5, "Partial factor for concrete")
    gamma_shear = unconfirmed(1.4, "Partial factor for shear")
    gamma_bar = unconfirmed(1.5, "Partial factor for FRP", "Annex R")
    temperature_indoors = unconfirmed(1.0, "Ct, indoors", "Annex R")
    temperature_outdoors = unconfirmed(0.8, "Ct, in sun", "Annex R")
    creep_glass = unconfirmed(0.35, "Cc, glass", "Annex R")
    creep_carbon = unconfirmed(0.8, "Cc, carbon", "Annex R")
    ageing = unconfirmed(0.7, "Ce", "Annex R")
    least_modulus = unconfirmed(40_000, "Least bar modulus", "Annex R", unit=STRESS)
    least_strain = unconfirmed(0.005, "Least long-term strength over modulus", "Annex R")
    least_concrete = unconfirmed(20, "Least fck", "Annex R", unit=STRESS)
    greatest_ratio = unconfirmed(0.05, "Greatest reinforcement ratio", "Annex R")
    shear_concrete = confirmed(0.66, "Concrete shear: coefficient", "(8.27)", _BLUEPRINTS)
    shear_floor = confirmed(11, "Concrete shear: coefficient of the lower bound", "(8.20)", _BLUEPRINTS)
    shear_stiffness = doubtful(None, "The ratio of bars, and the lower bound, are scaled by Ef/Es", "Annex R")
    lever_arm = unconfirmed(0.9, "Lever arm over d")
    roughness = unconfirmed(16, "ddg without aggregate, which above 60 MPa is not counted here", unit=LENGTH)
    roughness_cap = unconfirmed(40, "Greatest ddg", unit=LENGTH)
    stirrup_share = doubtful(0.8, "Share of the stirrups' force that counts", "Annex R")
    shear_cap = doubtful(0.17, "Greatest shear stress over fcd", "Annex R")
    stirrup_strain = doubtful(0.0023, "Stirrup strain: constant", "Annex R")
    stirrup_strain_cap = doubtful(0.007, "Greatest stirrup strain", "Annex R")
    service_share = doubtful(0.8, "Service stress over the design strength", "Annex R")
    crack_width_interior = doubtful(0.4, "Crack width indoors; 0.7 mm if looks do not matter", "Annex R", unit=LENGTH)
    crack_width_exterior = doubtful(0.4, "Crack width outdoors; 0.7 mm if looks do not matter", "Annex R", unit=LENGTH)
    crack_ratio = doubtful(1.7, "kw", "(9.8)", "One library gives 1.3")
    crack_duration = confirmed(0.4, "kt, for long-term load", "(9.11)", _LIBRARY)
    crack_bond = doubtful(1.2, "kb, as for poor bond", "(9.15)", "0.9 for good bond")
    crack_height = unconfirmed(None, "The effective tension area is taken as in the 2004 edition")


class En19922023(Eurocode):
    id = "en-1992-1-1-2023"
    name = "EN 1992-1-1:2023 Annex R"
    title = "Eurocode 2, second generation, with its informative annex on FRP bars"
    table = Table
    standing = "preview"
    clauses: ClassVar = {
        **dict.fromkeys(("flexure", "deflection-live", "deflection-long-term", "deflection-finishes"), ""),
        "cracking": "(9.8), Annex R",
    }
    fibres = ("glass", "carbon")
    choices = ("Creep, shrinkage and the effective flange follow the 2004 edition.",)

    def beyond_scope(self) -> Iterator[str]:
        yield from super().beyond_scope()
        layout, p = self.resolved.layout, self.p
        bars = {layer.bar for layer in layout.layers}
        if any(bar.modulus < p.least_modulus for bar in bars):
            yield f"A bar's modulus is below {p.least_modulus:g} MPa."
        if any(self._lasting_strength(Working(), bar) / bar.modulus < p.least_strain for bar in bars):
            yield f"A bar's long-term strength is below {p.least_strain:g} of its modulus."
        if self.concrete.fc < p.least_concrete:
            yield f"fck is below {p.least_concrete:g} MPa."
        if sum(layer.area for layer in layout.layers) > p.greatest_ratio * layout.shape.area:
            yield f"The bars are more than {p.greatest_ratio:.0%} of the section."

    def concrete_modulus(self, work: Working) -> float:
        modulus = work(concrete.en_2023_modulus, self.p.modulus, self.mean_strength(work))
        work.label("E_c")
        return modulus

    def cracking_stress(self, work: Working) -> float:
        if self.concrete.fc <= 50:
            return work(concrete.ec2_tensile_strength, self.p.tensile, self.concrete.fc)
        return work(concrete.en_2023_high_tensile_strength, self.p.tensile_high, self.concrete.fc)

    def _design_concrete(self, work: Working) -> float:
        return work(concrete.en_2023_design_strength, self.p.load_duration, self.concrete.fc, self.p.gamma_concrete)

    def _lasting_strength(self, work: Working, bar: Bar) -> float:
        warmth = self.p.temperature_indoors if self.member.exposure == "interior" else self.p.temperature_outdoors
        return work(durability.annex_r_strength, warmth, self.by_fibre("creep", bar), self.p.ageing, bar.strength)

    def bar_strength(self, work: Working, bar: Bar) -> float:
        strength = work(general.design_stress, self._lasting_strength(work, bar), self.p.gamma_bar)
        work.label("f_ftd", "Design strength of the bars", f_k="f_ftk,100a", gamma="γ_FRP")
        return strength

    @remembered
    def strength(self, section: Bending) -> Strength:
        work, strains = Working(), (self.p.peak_strain, self.p.crushing_strain)
        describe_bars(work, section)
        strengths = self.bar_strengths(work, section)
        law = parabola_rectangle(self._design_concrete(work), *strains)
        failure = bending.by_compatibility(work, section, None, law, strengths, 1.0)
        work.label("M_Rd", "Design moment resistance", **(work.steps[-1].names or {}))
        unfactored = {bar: strength * self.p.gamma_bar for bar, strength in strengths.items()}
        law = parabola_rectangle(self._design_concrete(Working()) * self.p.gamma_concrete, *strains)
        nominal = bending.by_compatibility(Working(), section, None, law, unfactored, 1.0).moment
        return Strength(nominal, failure.moment, failure, work.steps)

    def shear_resistance(self, work: Working, case: ShearCase) -> float:
        section, p, fck = case.section, self.p, self.concrete.fc
        work.rule(p.shear_stiffness)
        rough = min(p.roughness + (self.concrete.aggregate if fck <= 60 else 0.0), p.roughness_cap)
        sizes = (work.given("d_dg", rough, units.LENGTH, "Roughness of the crack"), section.depth)
        ratio = work(elastic.reinforcement_ratio, section.area, section.web_width, section.depth)
        stress = work(
            shear.annex_r_concrete_stress, p.shear_concrete, p.gamma_shear, ratio, section.modulus, fck, *sizes
        )
        work.label("τ_0")
        bars = (section.modulus, max(layer.bar.strength for layer in section.layers))
        stress = work(shear.annex_r_least_stress, stress, p.shear_floor, p.gamma_shear, fck, *bars, *sizes)
        web_ratio = web_stress = 0.0
        if stirrups := self.frp_stirrups(work, case):
            limits, bar = (p.stirrup_strain, p.stirrup_strain_cap), stirrups.bar
            strain = work(shear.annex_r_stirrup_strain, *limits, section.modulus, section.area, section.depth)
            strength = self.bar_strength(work, bar) * (bar.bend_strength or bar.strength) / bar.strength
            web_stress = work(shear.stirrup_stress, strain, bar.modulus, strength)
            web_ratio = stirrups.area / (section.web_width * stirrups.spacing)
        cap, web = (p.shear_cap, self._design_concrete(work)), (section.web_width, p.lever_arm * section.depth)
        resistance = work(shear.annex_r_shear, stress, p.stirrup_share, web_ratio, web_stress, *cap, *web)
        work.label(tau_c="τ_Rd,c")
        return resistance

    @rule("sustained-stress", "Bar stress in service", "bending", "service")
    def sustained_stress(self, work: Working, case: BendingCase) -> Outcome | None:
        return self.stress_limit(work, case)

    def permitted_stress(self, work: Working, bar: Bar) -> float:
        limit = work(general.factored_stress, self.p.service_share, self.bar_strength(work, bar))
        work.label("f_fs,max", "Permitted stress in service", C="C_s", f="f_ftd")
        return limit

    def crack_width(self, work: Working, section: Bending, moment: Any) -> Any:
        p, bar, axis = self.p, section.outer.bar, self.cracked(section).axis_ratio
        stress, tensile = self.service_stress(work, section, moment), self.tensile_strength(work)
        work.rule(p.crack_height)
        height, ratio = self.effective_concrete(work, section)
        flexural = work(cracking.en_2023_flexure_factor, section.height - self.uncracked(section).centroid, height)
        cracked_depth = section.height - axis * section.depth
        bars = (section.clear_cover, flexural, p.crack_bond, bar.diameter, ratio)
        spacing = work(cracking.en_2023_crack_spacing, *bars, cracked_depth, p.crack_ratio)
        strain = work(cracking.ec2_crack_strain, stress, p.crack_duration, tensile, ratio, bar.modulus, self.modulus())
        width = work(cracking.en_2023_crack_width, p.crack_ratio, self.strain_gradient(work, section), spacing, strain)
        work.label(Delta_eps="Δε")
        return width
