"""What a user asks for: check, curves, compare, size, study, validate."""
