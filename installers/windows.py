"""Packs the bundle for Windows, as an NSIS installer. NSIS compiles it on any system."""

import os
import shutil
from pathlib import Path, PureWindowsPath

from installers.bundle import HERE, Bundle, run
from installers.start import Stop


def prepare() -> None:
    _compiler()


def package(bundle: Bundle) -> list[Path]:
    path = bundle.output("windows-installer.exe")
    removal = bundle.work / "removal.nsh"
    removal.write_text(removal_steps(bundle.folder), encoding="utf-8-sig")
    values = {
        "VERSION": bundle.version,
        "FILES": bundle.folder / "*",
        "ICON": bundle.work / "frpdesk.ico",
        "REMOVAL": removal,
        "OUTPUT": path,
    }
    run(_compiler(), "-V2", "-WX", *(f"-D{name}={value}" for name, value in values.items()), HERE / "frpdesk.nsi")
    return [path]


def removal_steps(folder: Path) -> str:
    """Delete each installed file by name, then each folder if that left it empty. A user's own files stay."""
    steps = []
    for path in sorted(folder.rglob("*"), reverse=True):
        place = str(PureWindowsPath(path.relative_to(folder))).replace("$", "$$")
        steps.append(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{place}"\n')
    return "".join(steps)


def _compiler() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    if found := shutil.which("makensis") or shutil.which("makensis", path=usual):
        return found
    raise Stop("the Windows installer needs NSIS 3, and makensis was not found. Run: winget install NSIS.NSIS")
