"""Reliability after fib 40 Annex B. It is research, and never decides a verdict."""

from frpdesk.design.reliability.estimate import MODES, RESEARCH, Reliability, reliability
from frpdesk.design.reliability.factors import Trial, best_trial, compare_factors
from frpdesk.design.reliability.sampling import Estimate

__all__ = ["MODES", "RESEARCH", "Estimate", "Reliability", "Trial", "best_trial", "compare_factors", "reliability"]
