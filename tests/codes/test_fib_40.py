from math import sqrt

import pytest
from structuralcodes.codes import ec2_2004 as ec2

from tests.designs import checked, step

FIB = "fib-40"

# Table 3-11 of fib Bulletin 40: fibre, short-term and 1000-hour strength, R10, moisture, °C, years, printed ffd.
TABLE_3_11 = [
    ("carbon", 2000, 2000, 3, "dry", 10, 100, 1505),
    ("carbon", 2000, 2000, 5, "dry", 10, 100, 1444),
    ("aramid", 2000, 1800, 15, "dry", 10, 100, 1040),
    ("glass", 1400, 1000, 20, "dry", 10, 100, 512),
    ("glass", 650, 366, 25, "saturated", 20, 50, 87),
    ("glass", 650, 366, 25, "saturated", 10, 1, 165),
    ("glass", 650, 366, 25, "dry", 20, 100, 143),
    ("glass", 1100, 1000, 18, "moist", 10, 100, 441),
    ("glass", 1100, 1000, 18, "saturated", 10, 1, 538),
    ("glass", 1100, 1000, 18, "moist", 30, 100, 362),
]


@pytest.mark.parametrize("row", TABLE_3_11)
def test_table_3_11(row):
    fibre, strength, tested, loss, moisture, temperature, life, printed = row
    bar = {"material": fibre, "diameter": 12, "modulus": 80_000, "strength": strength}
    result = checked(
        FIB,
        bars={"G20": {**bar, "strength_1000h": tested, "decade_loss": loss / 100}},
        environment={"moisture": moisture, "temperature": temperature, "service_life": life},
    )
    assert result.check("sustained-stress").limit == pytest.approx(printed, abs=0.5)


@pytest.mark.parametrize("environment", [{"temperature": 36}, {"service_life": 120}])
def test_beyond_the_durability_tables_nothing_passes(environment):
    result = checked(FIB, environment=environment)
    assert result.check("flexure").status == result.check("sustained-stress").status == "not-covered"


def test_rupture_governs_by_the_design_strength_not_the_balanced_ratio():
    # 300 x 450 to the bars, 1 %, fck 30, Ef 41500, ffd 142: 78 kN m, where the crushing formula would give 226.
    bar = {"material": "glass", "diameter": 20, "area": 337.5, "modulus": 41_500, "strength": 177.5 / 0.75**4.2}
    result = checked(FIB, fc=30, bars={"G20": bar}, layers=[{"bar": "G20", "count": 4, "depth": 450}])
    assert (result.values.failure_mode, result.values.design_moment) == ("rupture", pytest.approx(78e6, rel=0.01))


def test_shear():
    concrete = 0.12 * (1 + sqrt(200 / 540)) * (100 * 1256 / (300 * 540) * 0.3 * 1.8 * 35) ** (1 / 3) * 300 * 540
    bend = 0.45 * 1000 * 0.75**4.2 / 1.25
    result = checked(FIB)
    assert result.values.design_shear == pytest.approx(concrete + 157 * bend * 0.9 * 540 / 100)
    assert result.check("shear-limit").limit == pytest.approx(ec2.VRdmax(300, 486, 35, 45, 0, 180_000, 35 / 1.5))


@pytest.mark.parametrize("fc", [25, 35, 70])
def test_crack_width_creep_and_shrinkage_against_structuralcodes(fc):
    result = checked(FIB, fc=fc, loads=[{"case": "dead", "udl": 20}])
    cracking, lasting, mean = result.check("cracking"), result.check("deflection-long-term"), fc + 8
    modular, ratio = 60_000 / ec2.Ecm(mean), 1256 / (300 * 540)
    axis = 540 * (sqrt(2 * ratio * modular + (ratio * modular) ** 2) - ratio * modular)
    effective = 1256 / (300 * ec2.hc_eff(600, 540, axis))
    strain = ec2.eps_sm_eps_cm(90e6 / (1256 * (540 - axis / 3)), modular, effective, 0.4, ec2.fctm(fc), 60_000)
    assert cracking.demand == pytest.approx(ec2.wk(ec2.sr_max_close(50, 20, effective, 0.8, 0.5), strain))
    size = ec2.h_0(180_000, 1800)
    humidity = ec2.phi_RH(size, mean, 50, ec2.alpha_1(mean), ec2.alpha_2(mean))
    assert step(lasting, "φ_∞") == pytest.approx(ec2.phi_0(humidity, ec2.beta_fcm(mean), ec2.beta_t0(28)))
    drying = ec2.eps_cd_0(ec2.alpha_ds1("N"), ec2.alpha_ds2("N"), mean, ec2.beta_RH(50))
    assert step(lasting, "ε_cs") == pytest.approx(ec2.k_h(size) * drying + ec2.eps_ca_inf(fc))


def test_long_term_deflection_against_a_sum_of_slices():
    result = checked(FIB, loads=[{"case": "dead", "udl": 20}], environment={"creep": 2.0, "shrinkage": 0.0005})
    modulus, cracking = ec2.Ecm(43) / 3, ec2.fctm(35) * 18e6
    n = 60_000 / modulus
    whole = (180_000 * 300 + (n - 1) * 1256 * 540) / (180_000 + (n - 1) * 1256)
    axis = (sqrt((n * 1256) ** 2 + 600 * n * 1256 * 540) - n * 1256) / 300
    states = [
        (whole, 5.4e9 + 180_000 * (whole - 300) ** 2 + (n - 1) * 1256 * (540 - whole) ** 2),
        (axis, 100 * axis**3 + n * 1256 * (540 - axis) ** 2),
    ]
    sag = 0.0
    for x in range(3000):
        moment = 10 * (x + 0.5) * (5999.5 - x)
        first, second = ((moment / modulus + 0.0005 * n * 1256 * (540 - y)) / inertia for y, inertia in states)
        share = 1 - 0.5 * (cracking / moment) ** 2 if moment > cracking else 0
        sag += (share * second + (1 - share) * first) * (x + 0.5)
    assert result.check("deflection-long-term").demand == pytest.approx(sag, rel=2e-3)
