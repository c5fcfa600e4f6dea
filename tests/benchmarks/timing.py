"""Times rivals in turn within one run, so that a busy machine slows them alike."""

import statistics
import time


def medians(rounds, *functions):
    """The median seconds of each function, which is given the round's number so that it can vary its input."""
    times = [[] for _ in functions]
    for number in range(rounds + 1):
        for function, taken in zip(functions, times, strict=True):
            start = time.perf_counter()
            function(number)
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken[1:]) for taken in times]
