"""ACI 440.1R-06, as fib Bulletin 40 (2007) and Barris (2010) give it."""

from typing import ClassVar

from frpdesk.calc.provision import confirmed, doubtful, unconfirmed
from frpdesk.calc.units import LENGTH, STRESS
from frpdesk.calc.working import Working
from frpdesk.codes.aci_440_1r_15 import Aci4401R15
from frpdesk.codes.families.aci import Aci318Table
from frpdesk.codes.framework import bending
from frpdesk.codes.framework.cases import BendingCase, Outcome
from frpdesk.codes.framework.reinforced import ReinforcedCode
from frpdesk.codes.framework.sections import Bending, CrackWidths
from frpdesk.codes.framework.sources import BARRIS, FIB
from frpdesk.methods import inertia

_LATER = "As in the 2015 edition"


class Table(Aci318Table):
    sheltered_glass = confirmed(0.8, "Environmental factor CE, glass, sheltered", "", FIB)
    sheltered_aramid = confirmed(0.9, "Environmental factor CE, aramid, sheltered", "", FIB)
    sheltered_carbon = confirmed(1.0, "Environmental factor CE, carbon, sheltered", "", FIB)
    exposed_glass = confirmed(0.7, "Environmental factor CE, glass, exposed", "", FIB)
    exposed_aramid = confirmed(0.8, "Environmental factor CE, aramid, exposed", "", FIB)
    exposed_carbon = confirmed(0.9, "Environmental factor CE, carbon, exposed", "", FIB)
    phi_rupture = confirmed(0.55, "φ when the bars rupture", "", FIB)
    phi_crushing = confirmed(0.65, "φ from 1.4 times the balanced ratio", "", FIB)
    phi_start = confirmed(0.3, "φ in the transition: constant", "", FIB)
    phi_slope = confirmed(0.25, "φ in the transition: slope", "", FIB)
    minimum_root = confirmed(0.41, "Minimum bars: coefficient of √f′c", "", FIB)
    minimum_floor = confirmed(2.26, "Minimum bars: floor, in MPa", "", FIB)
    tension_flange = unconfirmed(2, "Webs of a tension flange that count for minimum bars", "", "As in ACI 318")
    phi_shear = confirmed(0.75, "φ for shear", "", FIB)
    shear_concrete = confirmed(0.4, "Concrete shear: coefficient", "", FIB)
    stirrup_strain = confirmed(0.004, "Greatest stirrup strain", "", FIB)
    bend_slope = confirmed(0.05, "Strength of a bend: coefficient of rb/db", "", FIB)
    bend_start = confirmed(0.3, "Strength of a bend: constant", "", FIB)
    bend_radius = unconfirmed(3, "Least inner radius of a bend, in diameters")
    stirrups_needed = unconfirmed(0.5, "Share of φVc above which stirrups are required", "", _LATER)
    stirrup_floor = confirmed(0.35, "Minimum stirrups: stress on the web", "", FIB, STRESS)
    stirrup_spacing = confirmed(0.5, "Greatest stirrup spacing over d", "", FIB)
    stirrup_spacing_cap = unconfirmed(600, "Greatest stirrup spacing", "", _LATER, LENGTH)
    stirrup_limit = doubtful(0.66, "Greatest stirrup shear over √f′c bw d", "", "Carried over from ACI 318")
    punching = confirmed(0.8, "Punching: coefficient", "", FIB)
    stiffening = confirmed(0.2, "βd over ρ/ρfb; βd is at most 1", "", f"{FIB}; {BARRIS}")
    long_term = confirmed(0.6, "Long-term multiplier for FRP bars", "", FIB)
    time_factor = confirmed(2.0, "Time factor ξ for five years or more", "", FIB)
    bond_coefficient = confirmed(1.4, "Bond coefficient kb, without tests", "", BARRIS)
    crack_width_interior = confirmed(0.7, "Crack width indoors", "", FIB, LENGTH)
    crack_width_exterior = confirmed(0.5, "Crack width outdoors", "", FIB, LENGTH)
    sustained_glass = confirmed(0.20, "Sustained stress over ffu, glass", "", FIB)
    sustained_aramid = confirmed(0.30, "Sustained stress over ffu, aramid", "", FIB)
    sustained_carbon = confirmed(0.55, "Sustained stress over ffu, carbon", "", FIB)
    bond_unit = confirmed(0.083, "Development: √f′c from psi to MPa", "", FIB)
    bond_offset = confirmed(340, "Development: constant above the line", "", FIB)
    bond_base = confirmed(13.6, "Development: constant below the line", "", FIB)
    top_bar = unconfirmed(1.5, "Factor for top bars", "", "fib Bulletin 40 (2007) misprints 1.4")
    confinement_cap = unconfirmed(3.5, "Greatest C/db")
    development_diameters = unconfirmed(20, "Least development length, in diameters")


class Aci4401R06(Aci4401R15):
    id = "aci-440.1r-06"
    name = "ACI 440.1R-06"
    title = "The guide's superseded edition, as fib Bulletin 40 gives it"
    table = Table
    standing = "partial"
    clauses: ClassVar = {}
    choices = ()

    hook_length = ReinforcedCode.hook_length
    least_cover = ReinforcedCode.least_cover
    least_clear_spacing = ReinforcedCode.least_clear_spacing
    least_transverse_ratio = ReinforcedCode.least_transverse_ratio

    def effective_inertia(self, work: Working, section: Bending, cracking_moment: float, moment: float) -> float:
        share = bending.share_of_balanced(work, section, self.block(Working()), self.bar_strengths(Working(), section))
        factor = work(inertia.aci_06_bond_factor, self.p.stiffening, share)
        inertias = self.cracked(section).inertia, self.uncracked(section).inertia
        return work(inertia.branson_inertia, *inertias, factor, cracking_moment, moment)

    def cracking(self, work: Working, case: BendingCase) -> Outcome | None:
        return self.frosch_outcome(work, case, self.crack_width_limit(work))

    def crack_widths(self, section: Bending) -> CrackWidths:
        return self.frosch_widths(section, self.crack_width_limit(Working()), "")
