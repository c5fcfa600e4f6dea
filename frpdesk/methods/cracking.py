"""Crack width, and the rules that limit it."""

from frpdesk.calc.expression import cbrt, maximum, minimum, sqrt
from frpdesk.calc.formula import (
    Area,
    Coefficient,
    FixedLength,
    FixedStress,
    ForcePerLength,
    Length,
    Ratio,
    Strain,
    Stress,
    formula,
)


@formula("β")
def strain_gradient(h: Length, k: Ratio, d: Length, d_1: Length) -> Ratio:
    """Strain at the tension face over that at the outer bars."""
    return (h - k * d) / (d_1 - k * d)


@formula("w")
def frosch_width(f_fs: Stress, E_f: Stress, beta: Ratio, k_b: Ratio, d_c: Length, s: Length) -> Length:
    """Greatest crack width at the tension face."""
    return 2 * (f_fs / E_f) * beta * k_b * sqrt(d_c**2 + (s / 2) ** 2)


@formula("X")
def crack_length(E_f: Stress, w: Length, f_fs: Stress, k_b: Ratio) -> Length:
    """Length over which the bars' strain gives the permitted width."""
    return E_f * w / (f_fs * k_b)


@formula("X")
def crack_ratio(E_f: Stress, f_fs: Stress, k_b: Ratio) -> Ratio:
    """Inverse of the bars' strain, allowing for bond."""
    return E_f / (f_fs * k_b)


@formula("s_max")
def guide_bar_spacing(C_1: Coefficient, C_2: Coefficient, C_c: Coefficient, X: Length, c_c: Length) -> Length:
    """Greatest bar spacing."""
    return minimum(C_1 * X - C_c * c_c, C_2 * X)


@formula("s_max")
def code_bar_spacing(C_1: FixedLength, C_2: FixedLength, C_c: Coefficient, X: Ratio, c_c: Length) -> Length:
    """Greatest bar spacing."""
    return minimum(C_1 * X - C_c * c_c, C_2 * X)


@formula("f_fs,s")
def stress_for_spacing(f_fs: Stress, s_max: Length, s: Length, C_c: Coefficient, c_c: Length) -> Stress:
    """No spacing suits this stress. Stress at which the present spacing would."""
    return f_fs * (s_max + C_c * c_c) / (s + C_c * c_c)


@formula("d_c,max")
def greatest_cover(X: Length, beta: Ratio) -> Length:
    """Greatest cover to the bar centres."""
    return X / (2 * beta)


@formula("f_fs,max")
def crack_stress_limit(C: FixedLength, E_f: Stress, d_c: Length, beta: Ratio, k_b: Ratio) -> Stress:
    """Greatest bar stress."""
    return C * E_f / (d_c * beta * k_b)


@formula("z")
def crack_parameter(k_b: Ratio, E_s: FixedStress, E_f: Stress, f_fs: Stress, d_c: Length, A: Area) -> ForcePerLength:
    """Crack control parameter."""
    return k_b * (E_s / E_f) * f_fs * cbrt(d_c * A)


@formula("h_c,ef")
def ec2_effective_height(h: Length, d: Length, k: Ratio) -> Length:
    """Height of the concrete that acts with the bars in tension."""
    return minimum(2.5 * (h - d), (h - k * d) / 3, h / 2)


@formula("ρ_eff")
def effective_ratio(A_f: Area, A_c_eff: Area) -> Ratio:
    """Reinforcement ratio of that concrete."""
    return A_f / A_c_eff


@formula("s_r,max")
def ec2_crack_spacing(
    k_3: Coefficient, k_4: Coefficient, k_1: Ratio, k_2: Ratio, c: Length, d_b: Length, rho_eff: Ratio
) -> Length:
    """Greatest crack spacing."""
    return k_3 * c + k_4 * k_1 * k_2 * d_b / rho_eff


@formula("s_r,max")
def ec2_wide_crack_spacing(C: Coefficient, h: Length, k: Ratio, d: Length) -> Length:
    """Greatest crack spacing, for bars more than 5 (c + db/2) apart."""
    return C * (h - k * d)


@formula("Δε")
def ec2_crack_strain(f_fs: Stress, k_t: Ratio, f_ctm: Stress, rho_eff: Ratio, E_f: Stress, E_c: Stress) -> Strain:
    """Mean strain of the bars, less that of the concrete between cracks."""
    return maximum(f_fs - k_t * f_ctm * (1 / rho_eff + E_f / E_c), 0.6 * f_fs) / E_f


@formula("w_k")
def ec2_width(s_r_max: Length, Delta_eps: Strain) -> Length:
    """Characteristic crack width."""
    return s_r_max * Delta_eps
