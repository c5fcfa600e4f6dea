"""The section and the elevation, drawn to scale and edited by dragging."""
