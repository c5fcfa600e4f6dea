import pytest

import frpdesk
from tests.designs import checked, example, step

# One beam worked by hand under three codes: ACI CODE-440.11-22, ACI 440.1R-15, CSA S806-12.
CODES = ("aci-440.11-22", "aci-440.1r-15", "csa-s806-12")
VALUES = {
    "nominal_moment": (373.4e6, 373.4e6, 399.7e6),
    "design_moment": (235.1e6, 225.9e6, 273.9e6),
    "cracking_moment": (55.48e6, 55.48e6, 53.69e6),
    "cracked_inertia": (591.5e6, 591.5e6, 614.1e6),
    "immediate_deflection": (7.26, 5.26, 10.58),
    "service_bar_stress": (80.6, 80.6, 80.7),
    "design_shear": (157.6e3, 134.0e3, 142.6e3),
    "development_length": (875, 875, 1263),
}
STEPS = [
    ("flexure", "φ", (0.630, 0.605, None)),
    ("deflection-long-term", "δ_cs", (5.81, 4.21, 14.11)),
    ("cracking", "s_max", (250, 195, None)),
    ("cracking", "f_fs,max", (185, None, None)),
    ("cracking", "d_c,max", (None, 120, None)),
    ("cracking", "z", (None, None, 36_240)),
    ("shear", "V_c", (69.3e3, 66.0e3, 89.1e3)),
    ("shear", "V_f", (140.8e3, 112.7e3, None)),
    ("shear", "V_sF", (None, None, 53.5e3)),
]


@pytest.mark.parametrize("column", range(3), ids=CODES)
def test_one_beam_under_three_codes(column):
    result = frpdesk.check(example("simple-beam"), CODES[column]).members[0]
    assert result.values.failure_mode == "crushing"
    for key, expected in VALUES.items():
        assert getattr(result.values, key) == pytest.approx(expected[column], rel=0.005), key
    for check, symbol, expected in STEPS:
        if expected[column]:
            assert step(result.check(check), symbol) == pytest.approx(expected[column], rel=0.005), symbol


# Gouda (2022), Tables 4.3 and 5.2 to 5.8. Bars, area, diameter, cover, f'c, strength, modulus, service moment;
# then for ACI 440.1R-15 and CSA S806-12: Mcr, Mn and deflection; then deflection with 0.8 Mcr.
GOUDA = {
    "3#4-c50": ((3, 129, 12.7, 50, 40.0, 1049, 60_400, 42.32), (20.9, 101, 18.5), (20.2, 112, 25.7), 21.1),
    "2#5-c38": ((2, 199, 15.9, 38, 40.0, 1087, 60_400, 42.65), (20.9, 108, 17.5), (20.2, 118, 24.1), 19.9),
    "2#6-c50": ((2, 284, 19.1, 50, 35.8, 1052, 61_000, 41.33), (19.8, 113, 13.9), (19.1, 121, 18.7), 15.7),
    "3#6-c38": ((3, 284, 19.1, 38, 35.8, 1052, 61_000, 52.55), (19.8, 138, 13.4), (19.1, 148, 16.0), 14.2),
}


@pytest.mark.parametrize("name", GOUDA)
def test_gouda_2022(name):
    (count, area, diameter, cover, fc, strength, modulus, moment), aci, csa, reduced = GOUDA[name]
    beam = {
        "fc": fc,
        "bars": {
            "T": {"material": "glass", "diameter": diameter, "area": area, "modulus": modulus, "strength": strength}
        },
        "section": {"shape": "rectangle", "width": 200, "height": 400},
        "layers": [{"bar": "T", "count": count, "depth": 400 - cover - diameter / 2}],
        "cover": 25,
        "spans": [3750],
        "loads": [{"case": "live", "point": moment / 1.375, "at": at} for at in (1375, 2375)],
    }
    for code, overrides, published in (("aci-440.1r-15", {"sheltered_glass": 1.0}, aci), ("csa-s806-12", None, csa)):
        values = checked(code, overrides=overrides, **beam).values
        assert (values.cracking_moment / 1e6, values.nominal_moment / 1e6) == pytest.approx(published[:2], rel=0.02)
        assert values.immediate_deflection == pytest.approx(published[2], rel=0.04)
    assert checked("aci-440.11-22", **beam).values.immediate_deflection == pytest.approx(reduced, rel=0.04)
