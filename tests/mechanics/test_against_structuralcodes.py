"""Sections against fib's structuralcodes, whose Marin integrator is exact for the parabola-rectangle law."""

import numpy as np
import pytest
from shapely import Polygon
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle, UserDefined
from structuralcodes.sections import BeamSection

import frpdesk
from frpdesk.mechanics import elastic
from frpdesk.mechanics.profile import Profile
from tests.designs import project

TEE = {"shape": "tee", "width": 300, "height": 600, "flange_width": 700, "flange_thickness": 80}
BOX = {
    "shape": "box",
    "width": 600,
    "height": 600,
    "web_thickness": 120,
    "flange_thickness": 70,
    "bottom_flange_thickness": 150,
}
TAPERED = {"shape": "polygon", "outline": [[-100, 0], [100, 0], [250, 600], [-250, 600]]}
HEAVY = [{"bar": "G20", "count": 5}, {"bar": "G20", "count": 5}]
CASES = {
    "rectangle": ({}, False, "crushing"),
    "tee": ({"section": TEE, "layers": [*HEAVY, {"bar": "G20", "count": 5}]}, False, "crushing"),
    "tee hogging": ({"section": TEE, "layers": [{"bar": "G20", "count": 5, "face": "top"}]}, True, "crushing"),
    "box": ({"section": BOX, "layers": [{"bar": "G20", "count": 12}]}, False, "crushing"),
    "tapered": ({"section": TAPERED, "layers": HEAVY}, False, "crushing"),
    "hybrid": (
        {"layers": [{"bar": "G20", "count": 3}, {"bar": "S16", "count": 3}, {"bar": "S16", "count": 2, "face": "top"}]},
        False,
        "crushing",
    ),
    "rupture": ({"layers": [{"bar": "G10", "count": 3}]}, False, "rupture"),
    "carbon inside glass": ({"layers": [{"bar": "G10", "count": 2}, {"bar": "C12", "count": 2}]}, False, "rupture"),
}


def reference(design):
    resolved = design.resolve(design.members[0])
    shape, law = resolved.layout.shape, ParabolaRectangle(fc=resolved.concrete.fc, eps_0=-0.002, eps_u=-0.0035)
    rings = [[(x, -depth) for x, depth in ring] for ring in (shape.outline, *shape.voids)]
    geometry = SurfaceGeometry(Polygon(rings[0], rings[1:]), GenericMaterial(2400, law), concrete=True)
    for layer in resolved.layout.layers:
        bar = layer.bar
        if bar.is_steel:
            law = ElasticPlastic(bar.modulus, bar.strength, eps_su=1.0)
        else:
            law = UserDefined([-1, 0, bar.strength / bar.modulus], [0, 0, bar.strength])
        for x in layer.x:
            diameter = (4 * bar.nominal_area / np.pi) ** 0.5
            geometry = add_reinforcement(geometry, (x, -layer.depth), diameter, GenericMaterial(2000, law))
    return BeamSection(geometry, integrator="marin")


@pytest.mark.parametrize("name", CASES)
def test_strength_and_curve(name):
    changes, hogging, mode = CASES[name]
    design = project(**changes)
    ours, calculator = frpdesk.analyse(design, "B", points=6, hogging=hogging), reference(design).section_calculator
    angle = np.pi if hogging else 0.0
    strength = calculator.calculate_bending_strength(theta=angle)
    assert ours.failure_mode == mode
    assert ours.ultimate_moment == pytest.approx(abs(strength.m_y), rel=2e-3)
    assert ours.curvature[-1] == pytest.approx(abs(strength.chi_y), rel=2e-3)
    curve = calculator.calculate_moment_curvature(theta=angle, chi=-ours.curvature[1:-1])
    assert ours.moment[1:-1] == pytest.approx(np.abs(curve.m_y), rel=2e-3)


@pytest.mark.parametrize("section", [TEE, BOX, TAPERED])
def test_gross_properties(section):
    design = project(section=section)
    ours = elastic.gross(Profile.of(design.members[0].section.geometry))
    concrete = reference(design).geometry.geometries[0]
    theirs = BeamSection(concrete).gross_properties
    assert ours == pytest.approx((theirs.area, -theirs.cz, theirs.iyy_c))
