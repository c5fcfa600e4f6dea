"""The guide's provisions, and those of ACI 318 that it needs for the existing member."""

from frpdesk.calc.provision import Provision, confirmed, doubtful, unconfirmed
from frpdesk.calc.units import LENGTH, STRESS
from frpdesk.codes.families.aci import Aci318Table
from frpdesk.codes.framework.base import CONVENTION

_F0 = "Foundation-0's cfrp-strengthening"
_FRPPY = "frppy 0.1.0"
_BOTH = f"{_FRPPY}; {_F0}"
_CIVILPY = "civilpy's notebook on ACI 440.2R-17"
_318 = "As in ACI 318"


def _environmental(value: float, what: str) -> Provision:
    return confirmed(value, f"Environmental factor CE: {what} exposure", "Table 9.4", _FRPPY)


class Table(Aci318Table):
    least_concrete = confirmed(17, "Least f′c of the substrate", "1.2.1.4", _CIVILPY, STRESS)
    greatest_yield = unconfirmed(550, "Greatest yield strength of the existing bars", "", _318, STRESS)
    limit_dead = confirmed(1.1, "Strengthening limit: factor on dead load", "9.2", _F0)
    limit_live = confirmed(0.75, "Strengthening limit: factor on live load", "9.2", _F0)
    limit_sustained = confirmed(1.0, "Strengthening limit: factor on live load that is sustained", "9.2", _F0)
    sustained_share = unconfirmed(0.5, "Share of the live load from which it counts as sustained", "", CONVENTION)
    interior_carbon = _environmental(0.95, "carbon, interior")
    exterior_carbon = _environmental(0.85, "carbon, exterior")
    aggressive_carbon = _environmental(0.85, "carbon, aggressive")
    interior_glass = _environmental(0.75, "glass, interior")
    exterior_glass = _environmental(0.65, "glass, exterior")
    aggressive_glass = _environmental(0.50, "glass, aggressive")
    interior_aramid = _environmental(0.85, "aramid, interior")
    exterior_aramid = _environmental(0.75, "aramid, exterior")
    aggressive_aramid = _environmental(0.70, "aramid, aggressive")
    debonding = confirmed(0.41, "Debonding strain of bonded FRP: coefficient", "10.1.1", _BOTH)
    rupture_cap = confirmed(0.9, "Greatest strain of bonded FRP over its rupture strain", "10.1.1", _BOTH)
    nsm_strain = unconfirmed(0.7, "Debonding strain of near-surface FRP over its rupture strain")
    crushing_strain = confirmed(0.003, "Crushing strain of concrete", "", _BOTH)
    block_stress = confirmed(0.85, "Stress of the block over f′c", "", _F0)
    peak_strain = confirmed(1.7, "Strain at the concrete's peak stress over f′c/Ec", "", _F0)
    frp_factor = confirmed(0.85, "Reduction factor ψf on the FRP's share of the moment", "10.2.10", _BOTH)
    phi_brittle = confirmed(0.65, "φ when the steel does not yield", "", _F0)
    phi_ductile = confirmed(0.90, "φ when the section is tension-controlled", "", _F0)
    ductile_strain = confirmed(0.005, "Steel strain from which the section is tension-controlled", "", _F0)
    steel_service = confirmed(0.8, "Service stress in the steel over fy", "10.2.8", _F0)
    concrete_service = confirmed(0.60, "Service stress in the concrete over f′c", "10.2.8", _F0)
    sustained_carbon = confirmed(0.55, "Creep-rupture stress of carbon over ffu", "10.2.9", _BOTH)
    sustained_aramid = confirmed(0.30, "Creep-rupture stress of aramid over ffu", "10.2.9", _BOTH)
    sustained_glass = confirmed(0.20, "Creep-rupture stress of glass over ffu", "10.2.9", _BOTH)
    bonded_length = unconfirmed(1.0, "Development length of bonded FRP: coefficient")
    past_cracking = unconfirmed(None, "Bonded FRP is developed before the factored moment reaches the cracking moment")
    past_inflection = unconfirmed(0.5, "Run of bonded FRP past a point of inflection, over d")
    past_inflection_least = unconfirmed(150, "Least run of bonded FRP past a point of inflection", unit=LENGTH)
    peeling = unconfirmed(0.67, "Shear at a cut-off over Vc, above which U-wraps are needed")
    nsm_bond = unconfirmed(6.9, "Bond stress of near-surface FRP", unit=STRESS)
    groove = unconfirmed(1.5, "Least size of a groove, in bar diameters")
    strip_groove_width = unconfirmed(3, "Least width of a strip's groove, in its thicknesses")
    groove_spacing = unconfirmed(2, "Least clear distance between grooves, in their depths")
    groove_edge = unconfirmed(4, "Least distance from a groove to an edge, in its depths")

    phi_shear = unconfirmed(0.75, "φ for shear", "", _318)
    shear_concrete = unconfirmed(0.17, "Concrete shear: coefficient of √f′c", "", _318)
    shear_no_stirrups = doubtful(
        0.66, "Concrete shear without minimum stirrups: coefficient", "", "ACI 318-19; ACI 318-14 has no such reduction"
    )
    size_factor = doubtful(0.004, "Size factor: coefficient of d", "", "ACI 318-19; ACI 318-14 has none")
    root_cap = unconfirmed(8.3, "Greatest √f′c for shear and development", "", _318)
    stirrup_yield = unconfirmed(420, "Greatest yield strength of stirrups that counts", "", _318, STRESS)
    stirrup_limit = unconfirmed(0.66, "Greatest stirrup shear over √f′c bw d", "", _318)
    stirrups_needed = unconfirmed(0.5, "Shear above which a beam needs stirrups, over φVc", "", _318)
    stirrup_root = unconfirmed(0.062, "Minimum stirrups: coefficient of √f′c", "", _318)
    stirrup_floor = unconfirmed(0.35, "Minimum stirrups: floor, in MPa", "", _318)
    stirrup_spacing = unconfirmed(0.5, "Greatest stirrup spacing over d", "", _318)
    stirrup_spacing_cap = unconfirmed(600, "Greatest stirrup spacing", "", _318, LENGTH)
    close_stirrups = unconfirmed(0.33, "Stirrup shear over √f′c bw d above which the spacing halves", "", _318)
    cracking_share = unconfirmed(2 / 3, "Share of the cracking moment used for deflection", "", "As in ACI 318-19")
    time_factor = unconfirmed(2.0, "Long-term multiplier for five years or more", "", _318)
    crack_first = unconfirmed(380, "Bar spacing for crack control: first length", "", _318, LENGTH)
    crack_second = unconfirmed(300, "Bar spacing for crack control: second length", "", _318, LENGTH)
    crack_stress = unconfirmed(280, "Bar spacing for crack control: reference stress", "", _318, STRESS)
    crack_cover = unconfirmed(2.5, "Bar spacing for crack control: coefficient of cover", "", _318)
    steel_bond = unconfirmed(1.1, "Development of steel: coefficient of √f′c", "", _318)
    confinement_cap = unconfirmed(2.5, "Greatest cb/db", "", _318)
    top_bar = unconfirmed(1.3, "Factor for more than 300 mm of concrete cast below", "", _318)
    development_least = unconfirmed(300, "Least development length of steel", "", _318, LENGTH)
