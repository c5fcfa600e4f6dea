"""The strength and deflection checks, which new and strengthened members share."""

from typing import ClassVar

from frpdesk.calc import units
from frpdesk.calc.provision import Provision
from frpdesk.calc.working import Working
from frpdesk.codes.base import Code
from frpdesk.codes.cases import BendingCase, DeflectionCase, Outcome, ShearCase, rule
from frpdesk.methods import deflection


class BeamCode(Code):
    symbols: ClassVar[dict[str, str]] = {"moment": "M_u", "flexure": "φM_n", "shear": "V_u", "resistance": "φV_n"}

    @rule("flexure", "Flexural strength", "bending")
    def flexure(self, work: Working, case: BendingCase) -> Outcome | None:
        symbols = (self.symbols["moment"], self.symbols["flexure"])
        if not case.section.layers:
            face = "top" if case.section.hogging else "bottom"
            return Outcome(case.moment, 0.0, units.MOMENT, symbols, f"No developed {face} bars resist this moment.")
        strength = self.strength(case.section)
        work.extend(strength.steps)
        work.given(symbols[0], case.moment, units.MOMENT, f"Factored {case.section.sign} moment")
        return Outcome(case.moment, strength.design, units.MOMENT, symbols, f"Failure by {strength.failure.mode}.")

    @rule("shear", "Shear strength", "shear")
    def shear(self, work: Working, case: ShearCase) -> Outcome | None:
        work.given(self.symbols["shear"], case.shear, units.FORCE, "Factored shear")
        resistance = self.shear_resistance(work, case)
        return Outcome(case.shear, resistance, units.FORCE, (self.symbols["shear"], self.symbols["resistance"]))

    def live_span_ratio(self) -> Provision:
        self.lacks("the limit on deflection under live load")

    def finishes_span_ratio(self) -> Provision:
        self.lacks("the limit on long-term deflection")

    def long_term_factor(self, work: Working) -> float:
        self.lacks("long-term deflection")

    @rule("deflection-live", "Deflection under live load", "deflection")
    def live_deflection(self, work: Working, case: DeflectionCase) -> Outcome | None:
        entry = case.worst(case.total - case.dead)
        total, dead = case.explain(work, "total", entry), case.explain(work, "dead", entry)
        demand = work(deflection.live_deflection, total, dead)
        limit = work(deflection.deflection_limit, case.clear_span, self.live_span_ratio())
        return Outcome(demand, limit, units.LENGTH, ("δ_L", "δ_max"), f"The limit is that for a {self.member.use}.")

    @rule("deflection-long-term", "Long-term deflection", "deflection")
    def long_term_deflection(self, work: Working, case: DeflectionCase) -> Outcome | None:
        factor = self.long_term_factor(work)
        entry = case.worst(factor * case.sustained + case.total - case.dead)
        total, dead = case.explain(work, "total", entry), case.explain(work, "dead", entry)
        added = work(deflection.added_deflection, factor, case.explain(work, "sustained", entry))
        demand = work(deflection.deflection_after_finishes, added, total, dead)
        limit = work(deflection.deflection_limit, case.clear_span, self.finishes_span_ratio())
        likely = "could" if self.member.finishes == "fragile" else "cannot"
        note = f"The limit is that for finishes that deflection {likely} damage."
        return Outcome(demand, limit, units.LENGTH, ("δ_LT", "δ_max"), note)
