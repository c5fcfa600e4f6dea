"""Numpy solvers that know no code: section and beam."""
