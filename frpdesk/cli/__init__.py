"""The commands. Each module's `add_commands` adds its own, and imports heavy libraries only when one runs."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from frpdesk.cli import checking, methods, reporting, reviewing, schedules, sizing, studies, validate, window
from frpdesk.errors import InputError, unknown
from frpdesk.version import __version__

_MODULES = (checking, reporting, reviewing, validate, methods, sizing, schedules, studies)


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 done, 1 a negative answer, 2 unusable input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        options = _parse(list(sys.argv[1:] if arguments is None else arguments))
        status: int = options.run(options)
        if sys.stdout:
            sys.stdout.flush()
    except InputError as error:
        print("\n".join(f"frpdesk: {line}" for line in str(error).splitlines()), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        # Standard output has closed or filled. Point it elsewhere, or Python fails again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            print(f"frpdesk: {error}", file=sys.stderr)
        return 2
    return status


def _parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="frpdesk",
        usage="frpdesk [FILE] [--screenshot OUT.png]\n       frpdesk COMMAND ...",
        description="Design concrete beams reinforced or strengthened with FRP. With no command, the window opens.",
    )
    parser.add_argument("--version", action="version", version=f"frpdesk {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", prog="frpdesk")
    for module in _MODULES:
        module.add_commands(commands)
    first = arguments[0] if arguments else "--"
    if first == "methods":  # its values may stand before or after its options
        return commands.choices[first].parse_intermixed_args(arguments[1:])
    if first in (*commands.choices, "-h", "--help", "--version"):
        return parser.parse_args(arguments)
    if first.isalpha() and not os.path.exists(first):
        raise InputError(unknown("command", first, commands.choices))
    return window.parser().parse_args(arguments)
