"""What a member's result takes for granted, in words for the engineer who signs it."""

from collections.abc import Iterator
from contextlib import suppress

from frpdesk.design.analysis import Analysis
from frpdesk.design.analysis.flanges import compression_flange
from frpdesk.design.analysis.stretches import both_systems
from frpdesk.errors import NotCovered


def assumptions(analysis: Analysis) -> Iterator[str]:
    member, layout = analysis.member, analysis.resolved.layout
    yield "Bending is about the horizontal axis, with no axial force or torsion, and the member cannot buckle sideways."
    if member.cover is None and any(layer.depth is None or not layer.x for layer in member.layers):
        yield f"No cover is given, so bars are placed with {both_systems(layout.cover)}."
    yield from analysis.sections.notes
    with suppress(NotCovered):
        yield from _of_forces(analysis)
    yield from analysis.code.choices


def _of_forces(analysis: Analysis) -> Iterator[str]:
    member, beam = analysis.member, analysis.effects.beam
    if member.section.flange_width and any(
        section.profile.bands[-1].bottom_width > 1.001 * (member.section.width or 0)
        for section, _ in analysis.demands("service")
    ):
        yield "A flange is in tension. Crack control is checked over the web; the overhangs need bars of their own."
    for frp in analysis.resolved.layout.strengthening:
        if not any(section.frp is frp for section, _ in analysis.demands("factored")):
            yield f"Strengthening {frp.index + 1} adds nothing: it is nowhere both developed and in tension."
    if beam is None:
        yield "The given actions include self-weight. The live part may act or not."
        if any(
            compression_flange(analysis.resolved.layout.shape, item.hogging) for item, _ in analysis.demands("service")
        ):
            yield "With no span given, the flange's width is taken to be within the code's share of the span."
    else:
        lasting = f"{member.sustained_live:.0%} of the live load is sustained"
        yield lasting + (", and no roof or snow load." if {"roof", "snow"} & {x.case for x in member.loads} else ".")
        yield "Loads act on the top face and supports bear on the soffit, so shear is taken at the code's distance."
        if not member.self_weight:
            yield "Self-weight is not added to the loads."
        if len(member.spans) > 1:
            yield "Variable loads are patterned span by span. Moments are taken at the centres of supports."
        if not beam.determinate:
            yield "Forces come from an elastic analysis with uniform stiffness. No moment is redistributed."
            regions = (
                "each sagging and each hogging region takes the effective inertia at its own peak moment"
                if analysis.code.stiffness_by_region
                else "each place takes the stiffness at its own moment"
            )
            yield (
                f"The code leaves open how a continuous member deflects. Here {regions}, as cracked by any pattern "
                "of service load, and the service moments are found again for that stiffness."
            )
        if any(bay.overhang for bay in beam.bays):
            yield "An overhang's deflection, up or down, is limited on its own length."
        for node in sorted(analysis.lifting):
            yield f"Support {beam.held.index(node) + 1} may lift under factored load, and must be held down."
    if member.punching:
        yield "The column's load is concentric, with no openings nearby and no shear reinforcement."
