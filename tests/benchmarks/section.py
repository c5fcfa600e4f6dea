"""A 100-point moment-curvature curve of a new section, beside OpenSeesPy and structuralcodes' fibre integrator."""

import math

import numpy as np
import openseespy.opensees as ops
from shapely import box
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import Elastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

import frpdesk
from tests.benchmarks.timing import medians
from tests.designs import project

AREA, ROUNDS = math.pi * 64, 300


def width(number):
    """Every round has a section that no cache has seen."""
    return 200 + 1e-6 * number


def design(number):
    bar = {"material": "glass", "diameter": 16, "modulus": 60_000, "strength": 1200}
    section = {"shape": "rectangle", "width": width(number), "height": 400}
    return project(bars={"G16": bar}, section=section, layers=[{"bar": "G16", "count": 3, "depth": 350}], stirrups=None)


def opensees(number, ultimate):
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Concrete01", 1, -35, -0.002, -35, -0.0035)
    ops.uniaxialMaterial("Elastic", 2, 60_000)
    ops.section("Fiber", 1)
    ops.patch("rect", 1, 100, 1, -200, -width(number) / 2, 200, width(number) / 2)
    ops.fiber(-150, 0, 3 * AREA, 2)
    ops.node(1, 0, 0)
    ops.node(2, 0, 0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 0, 0, 1)
    ops.integrator("DisplacementControl", 2, 3, ultimate / 99)
    ops.system("BandGeneral")
    ops.test("NormUnbalance", 1e-3, 50)
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.algorithm("Newton")
    ops.analysis("Static")
    moments = []
    for _ in range(99):
        ops.analyze(1)
        moments.append(ops.getLoadFactor(1))
    return moments[-1]


def structuralcodes(number, ultimate):
    concrete = GenericMaterial(2400, ParabolaRectangle(fc=35, eps_0=-0.002, eps_u=-0.0035))
    geometry = SurfaceGeometry(box(-width(number) / 2, -400, width(number) / 2, 0), concrete, concrete=True)
    for x in (-50, 0, 50):
        geometry = add_reinforcement(geometry, (x, -350), 16, GenericMaterial(2000, Elastic(60_000)))
    calculator = BeamSection(geometry, integrator="fiber").section_calculator
    return abs(calculator.calculate_moment_curvature(chi=-np.linspace(ultimate / 100, 0.999 * ultimate, 100)).m_y[-1])


def main():
    designs = [design(number) for number in range(ROUNDS + 1)]
    first = frpdesk.analyse(designs[0], "B")
    ultimate = float(first.curvature[-1])
    moments = first.ultimate_moment, opensees(0, ultimate), structuralcodes(0, ultimate)
    print(
        "Ultimate moment, kN m: frpdesk {:.3f}, OpenSeesPy {:.3f}, structuralcodes {:.3f}".format(
            *np.divide(moments, 1e6)
        )
    )
    ours, theirs = medians(ROUNDS, lambda n: frpdesk.analyse(designs[n], "B"), lambda n: opensees(n, ultimate))
    (fibres,) = medians(9, lambda n: structuralcodes(n, ultimate))
    print(f"frpdesk {ours * 1e3:.2f} ms; OpenSeesPy {theirs * 1e3:.2f} ms; structuralcodes {fibres * 1e3:.0f} ms")
    print(f"frpdesk / OpenSeesPy      {ours / theirs:6.2f}  (target: at most 1)")
    print(f"structuralcodes / frpdesk {fibres / ours:6.0f}  (target: at least 100)")


if __name__ == "__main__":
    main()
