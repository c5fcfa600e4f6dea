"""Bracketing root finders, which cannot fail to converge."""

from collections.abc import Callable

import numpy as np

from frpdesk.mechanics.profile import Array


def root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-12) -> float:
    """Where `function` changes sign between `low` and `high`: regula falsi (Illinois), guarded by bisection."""
    at_low, at_high = function(low), function(high)
    if at_low == 0 or at_high == 0 or (at_low < 0) == (at_high < 0):
        return low if abs(at_low) <= abs(at_high) else high
    for iteration in range(300):
        guess = (low + high) / 2 if iteration % 6 == 5 else (low * at_high - high * at_low) / (at_high - at_low)
        value = function(guess)
        if (value < 0) == (at_high < 0):
            at_low /= 2
        else:
            low, at_low = high, at_high
        high, at_high = guess, value
        if value == 0 or abs(high - low) <= tolerance * abs(high):
            break
    return high


def roots(function: Callable[[Array], tuple[Array, Array]], guess: Array, low: Array, high: Array) -> Array:
    """Many roots at once of rising functions that return value and slope: Newton's method kept inside a bracket."""
    tolerance = 1e-10 * float((high - low).max())
    for iteration in range(120):
        value, slope = function(guess)
        below = value < 0
        low, high = np.where(below, guess, low), np.where(below, high, guess)
        step = value / np.maximum(slope, 1e-30)
        newton = guess - step
        if np.abs(step).max() < tolerance or (
            iteration > 11 and np.minimum(high - low, np.abs(step)).max() < tolerance
        ):
            return np.clip(newton, low, high)
        trusted = (newton >= low) & (newton <= high) & ((iteration < 12) | (np.abs(step) < tolerance))
        guess = np.where(trusted, newton, (low + high) / 2)
    return guess
