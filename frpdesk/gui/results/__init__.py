"""The panels that show the current member's results."""
