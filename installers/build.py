"""Builds the wheel, and this system's bundle and package, into dist/. Needs Python and the system's packager.

    python -m installers.build

The bundle is made from the wheel in an environment of its own, so it holds nothing else that is installed here.
"""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

from installers import linux, macos, start, windows
from installers.bundle import HERE, Bundle, run

BUILD, DIST = start.ROOT / "build", start.ROOT / "dist"


def build() -> list[Path]:
    """Build everything, and name the files made."""
    system = {"win32": windows, "darwin": macos}.get(sys.platform, linux)
    system.prepare()
    python = _environment()
    wheel = _wheel(python)
    run(python, "-m", "pip", "install", "--quiet", f"{wheel}[pkcs11]", "pyinstaller>=6.10")
    run(python, "-m", "pip", "install", "--quiet", "--force-reinstall", "--no-deps", wheel)
    # -P keeps the checkout off the path, so that it is the wheel's frpdesk that is bundled.
    places = ("--workpath", BUILD, "--distpath", DIST)
    run(python, "-P", "-m", "PyInstaller", "--noconfirm", "--log-level=WARN", *places, HERE / "frpdesk.spec")
    return [wheel, *system.package(Bundle(DIST / "frpdesk", BUILD / "frpdesk", version=wheel.name.split("-")[1]))]


def _environment() -> Path:
    folder = BUILD / "environment"
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not start.succeeds([str(python), "-m", "pip", "--version"], quiet=True):
        start.make_environment(folder)
    return python


def _wheel(python: Path) -> Path:
    folder = BUILD / "wheel"
    shutil.rmtree(folder, ignore_errors=True)
    run(python, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", folder, start.ROOT)
    DIST.mkdir(exist_ok=True)
    return Path(shutil.copy(next(folder.glob("frpdesk-*.whl")), DIST))


def main() -> int:
    argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter).parse_args()
    os.environ["PIP_DISABLE_PIP_VERSION_CHECK"] = "1"
    try:
        made = build()
    except (start.Stop, OSError, subprocess.CalledProcessError) as error:
        start.say(str(error))
        return 2
    for path in made:
        print(f"{path.relative_to(start.ROOT)}  {path.stat().st_size / 1e6:.0f} MB")
    return 0


if __name__ == "__main__":
    sys.exit(main())
