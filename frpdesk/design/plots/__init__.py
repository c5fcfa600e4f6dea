"""What the window and the report draw, as data: curves, stresses over the depth, and charts."""
