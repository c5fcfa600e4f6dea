"""The first code that a bundle runs."""

import os
import sys

from frpdesk.cli import main

if __name__ == "__main__":
    # The loader has read its path by now. A PDF viewer or browser that frpdesk opens must not get the bundle's.
    if sys.platform == "linux":
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
            os.environ["LD_LIBRARY_PATH"] = original
    # Windows gives a windowed program no streams.
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
    sys.exit(main())
