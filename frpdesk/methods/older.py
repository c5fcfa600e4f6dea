"""Equations of the earlier guidelines, and of EN 1992-1-1:2023, that the partial codes use."""

from frpdesk.calc.expression import cbrt, maximum, minimum, sqrt, within
from frpdesk.calc.formula import (
    Area,
    Coefficient,
    FixedLength,
    FixedStress,
    Force,
    Inertia,
    Length,
    Moment,
    Ratio,
    Strain,
    Stress,
    formula,
)


@formula("β_d")
def aci_06_bond_factor(C: Coefficient, r_b: Ratio) -> Ratio:
    """Reduction of tension stiffening."""
    return minimum(C * r_b, 1)


@formula("I_e")
def branson_inertia(I_cr: Inertia, I_g: Inertia, beta_d: Ratio, M_cr: Moment, M_a: Moment) -> Inertia:
    """Effective second moment of area, for a moment above cracking."""
    return minimum((M_cr / M_a) ** 3 * beta_d * I_g + (1 - (M_cr / M_a) ** 3) * I_cr, I_g)


@formula("I_e")
def interpolated_inertia(I_cr: Inertia, I_g: Inertia, beta: Ratio, M_cr: Moment, M_a: Moment) -> Inertia:
    """Effective second moment of area, for a moment above cracking."""
    return I_g * I_cr / (I_cr + (1 - beta * (M_cr / M_a) ** 2) * (I_g - I_cr))


@formula("V_c")
def csa_02_concrete_shear(
    C: Coefficient,
    low: Coefficient,
    high: Coefficient,
    f_c: Stress,
    rho_f: Ratio,
    E_f: Stress,
    k_m: Ratio,
    b_w: Length,
    d: Length,
) -> Force:
    """Shear carried by the concrete, where k_m² is V d / M."""
    return within(C * cbrt(f_c * rho_f * E_f * k_m**2), low * sqrt(f_c), high * sqrt(f_c)) * b_w * d


@formula("V_c")
def csa_02_deep_concrete_shear(C: FixedLength, low: Coefficient, f_c: Stress, b_w: Length, d: Length) -> Force:
    """Shear carried by the concrete, for d above 300 mm without minimum stirrups."""
    return maximum(C / (1000 + d), low) * sqrt(f_c) * b_w * d


@formula("V_r")
def weighted_shear(phi_c: Ratio, V_c: Force, phi_f: Ratio, V_f: Force) -> Force:
    """Factored shear resistance."""
    return phi_c * V_c + phi_f * V_f


@formula("V_d")
def divided_shear(V_c: Force, gamma_c: Ratio, V_f: Force, gamma_f: Ratio) -> Force:
    """Design shear resistance."""
    return V_c / gamma_c + V_f / gamma_f


@formula("V_c")
def jsce_concrete_shear(C: Coefficient, f_cd: Stress, rho_f: Ratio, E_f: Stress, b_w: Length, d: Length) -> Force:
    """Shear carried by the concrete."""
    stress, size = minimum(C * cbrt(f_cd), 0.72), minimum((1000 / d) ** 0.25, 1.5)
    return stress * size * minimum(cbrt(100 * rho_f * E_f / 200_000), 1.5) * b_w * d


@formula("ε_w")
def jsce_stirrup_strain(
    C: Coefficient, h: Length, f_cd: Stress, rho_f: Ratio, E_f: Stress, rho_w: Ratio, E_fw: Stress
) -> Strain:
    """Design strain of the stirrups."""
    return C * sqrt((300 / h) ** 0.1 * f_cd * rho_f * E_f / (rho_w * E_fw))


@formula("V_c")
def istructe_concrete_shear(C: Coefficient, rho_f: Ratio, E_f: Stress, f_cu: Stress, b_w: Length, d: Length) -> Force:
    """Shear carried by the concrete."""
    return (
        C * cbrt(minimum(100 * rho_f * E_f / 200_000, 3)) * (400 / d) ** 0.25 * cbrt(minimum(f_cu, 40) / 25) * b_w * d
    )


@formula("V_c")
def cnr_concrete_shear(
    C: Coefficient, E_f: Stress, tau_Rd: Stress, k_d: Ratio, rho_f: Ratio, b_w: Length, d: Length
) -> Force:
    """Design shear carried by the concrete."""
    return minimum(C * sqrt(E_f / 200_000), 1) * tau_Rd * k_d * (1.2 + 40 * minimum(rho_f, 0.02)) * b_w * d


@formula("k_d")
def cnr_size_factor(d: Length) -> Ratio:
    """Size factor, where at most half the bars are curtailed."""
    return maximum(1.6 - d / 1000, 1)


@formula("w")
def jsce_crack_width(
    k_b: Ratio, C_c: Coefficient, C_s: Coefficient, c: Length, s: Length, d_b: Length, eps_f: Strain, eps_csd: Strain
) -> Length:
    """Crack width."""
    return k_b * (C_c * c + C_s * (s - d_b)) * (eps_f + eps_csd)


@formula("w")
def gergely_lutz_width(C: Coefficient, k_b: Ratio, beta: Ratio, eps_f: Strain, d_c: Length, A: Area) -> Length:
    """Crack width at the tension face."""
    return C * k_b * beta * eps_f * cbrt(d_c * A)


@formula("s_rm")
def env_crack_spacing(k_1: Ratio, k_2: Ratio, d_b: Length, rho_eff: Ratio) -> Length:
    """Mean crack spacing."""
    return 50 + 0.25 * k_1 * k_2 * d_b / rho_eff


@formula("w_k")
def env_crack_width(B: Ratio, s_rm: Length, eps_f: Strain, beta: Ratio, M_cr: Moment, M: Moment) -> Length:
    """Characteristic crack width. A section that this moment does not crack is taken as just cracked."""
    return B * s_rm * eps_f * (1 - beta * (M_cr / maximum(M, M_cr)) ** 2)


@formula("l_d")
def s6_development(
    C: Coefficient, k_1: Ratio, k_4: Ratio, f_F: Stress, A_b: Area, C_b: Ratio, d_b: Length, f_cr: Stress
) -> Length:
    """Development length, where C_b d_b is the cover term with any transverse bars."""
    return C * k_1 * k_4 * f_F * A_b / (C_b * d_b * f_cr)


@formula("f_bod")
def jsce_bond_strength(C: Coefficient, cap: FixedStress, alpha_2: Ratio, f_ck: Stress, gamma_c: Ratio) -> Stress:
    """Design bond strength."""
    return alpha_2 * minimum(C * f_ck ** (2 / 3) / gamma_c, cap)


def jsce_confinement_factor(k_c: float) -> float:
    """α1, from the cover and transverse bars in diameters."""
    return next((factor for bound, factor in ((1.0, 1.0), (1.5, 0.9), (2.0, 0.8), (2.5, 0.7)) if k_c <= bound), 0.6)


@formula("l_d")
def jsce_development(psi_t: Ratio, alpha_1: Ratio, f_fd: Stress, d_b: Length, f_bod: Stress, C: Coefficient) -> Length:
    """Development length."""
    return psi_t * maximum(alpha_1 * f_fd * d_b / (4 * f_bod), C * d_b)


@formula("E_cm")
def en_2023_modulus(C: Coefficient, f_cm: Stress) -> Stress:
    """Secant modulus of the concrete."""
    return C * cbrt(f_cm)


@formula("f_ctm")
def en_2023_high_tensile_strength(C: Coefficient, f_ck: Stress) -> Stress:
    """Mean tensile strength, above 50 MPa."""
    return C * cbrt(f_ck)


@formula("f_cd")
def en_2023_design_strength(k_tc: Ratio, f_ck: Stress, gamma_C: Ratio) -> Stress:
    """Design strength of the concrete."""
    return minimum(cbrt(40 / f_ck), 1) * k_tc * f_ck / gamma_C


@formula("f_ftk,100a")
def annex_r_strength(C_t: Ratio, C_c: Ratio, C_e: Ratio, f_ftk0: Stress) -> Stress:
    """Characteristic strength after 100 years, without long-term tests."""
    return C_t * C_c * C_e * f_ftk0


@formula("τ_Rd,c")
def annex_r_concrete_stress(
    C: Coefficient, gamma_V: Ratio, rho_f: Ratio, E_f: Stress, f_ck: Stress, d_dg: Length, d: Length
) -> Stress:
    """Shear stress carried by the concrete."""
    return (C / gamma_V) * cbrt(100 * rho_f * (E_f / 200_000) * f_ck * d_dg / d)


@formula("τ_Rd,c")
def annex_r_least_stress(
    tau_0: Stress, C: Coefficient, gamma_V: Ratio, f_ck: Stress, E_f: Stress, f_ftk0: Stress, d_dg: Length, d: Length
) -> Stress:
    """The same, with its lower bound."""
    return maximum(tau_0, (C / gamma_V) * sqrt(f_ck * E_f * d_dg / (f_ftk0 * 200_000 * d)))


@formula("ε_fw")
def annex_r_stirrup_strain(start: Coefficient, cap: Coefficient, E_f: Stress, A_f: Area, d: Length) -> Strain:
    """Greatest stirrup strain."""
    return minimum(start + 1e-15 * E_f * A_f * (0.8 * d) ** 2 / 15, cap)


@formula("V_Rd")
def annex_r_shear(
    tau_c: Stress, C: Coefficient, rho_w: Ratio, f_fv: Stress, cap: Coefficient, f_cd: Stress, b_w: Length, z: Length
) -> Force:
    """Design shear resistance."""
    return minimum(tau_c + C * rho_w * f_fv, cap * f_cd) * b_w * z


@formula("k_fl")
def en_2023_flexure_factor(y_t: Length, h_c_ef: Length) -> Ratio:
    """Influence of the stress gradient on crack spacing."""
    return maximum((1 + (y_t - h_c_ef) / y_t) / 2, 0.5)


@formula("s_rm")
def en_2023_crack_spacing(
    c: Length, k_fl: Ratio, k_b: Ratio, d_b: Length, rho_eff: Ratio, h_cr: Length, k_w: Ratio
) -> Length:
    """Mean crack spacing, where h_cr is the cracked depth."""
    return minimum(1.5 * c + k_fl * k_b * d_b / (7.2 * rho_eff), 1.3 * h_cr / k_w)


@formula("w_k")
def en_2023_crack_width(k_w: Ratio, beta: Ratio, s_rm: Length, Delta_eps: Strain) -> Length:
    """Crack width at the tension face."""
    return k_w * beta * s_rm * Delta_eps
