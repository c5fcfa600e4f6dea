"""What the commands that run long share."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from frpdesk.errors import InputError, Progress


@contextmanager
def progress_line(label: str) -> Iterator[Progress]:
    """Shows a percentage on a terminal, and clears it afterwards. Ctrl+C cancels."""
    shown, terminal = -1, bool(sys.stderr and sys.stderr.isatty())

    def progress(done: int, total: int) -> None:
        nonlocal shown
        if terminal and 100 * done // total != shown:
            shown = 100 * done // total
            print(f"\r{label} {shown}%", end="", file=sys.stderr, flush=True)

    try:
        yield progress
    finally:
        if shown >= 0:
            print("\r" + " " * (len(label) + 5), end="\r", file=sys.stderr)


@contextmanager
def naming(file: str) -> Iterator[None]:
    """Puts the file's name on an error that has none."""
    try:
        yield
    except InputError as error:
        raise InputError(error.problems, error.file or file) from None
