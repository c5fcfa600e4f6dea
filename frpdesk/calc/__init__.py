"""Formulas that compute and print, units, checks and provisions."""
