"""The command that opens the window."""

import argparse
import gc


def parser() -> argparse.ArgumentParser:
    window = argparse.ArgumentParser(prog="frpdesk", description="Open the window.")
    window.add_argument("file", nargs="?", metavar="FILE", help="a design file or a report")
    window.add_argument("--screenshot", metavar="OUT.png", help="save a picture of the finished window, and exit")
    window.set_defaults(run=_open)
    return window


def _open(options: argparse.Namespace) -> int:
    # Start-up makes much and frees little, so collecting garbage meanwhile only slows it. `run` resumes that.
    gc.disable()
    try:
        from frpdesk.gui.app import run

        return run(options.file, options.screenshot)
    finally:
        gc.enable()
