"""Packs the bundle for macOS: a disk image from which frpdesk.app is dragged to Applications."""

import platform
import shutil
from pathlib import Path

from installers.bundle import Bundle, run
from installers.start import Stop


def prepare() -> None:
    if missing := [tool for tool in ("codesign", "ditto", "hdiutil") if not shutil.which(tool)]:
        raise Stop(f"this system lacks {', '.join(missing)}. Run: xcode-select --install")


def package(bundle: Bundle) -> list[Path]:
    volume = bundle.work / "volume"
    shutil.rmtree(volume, ignore_errors=True)
    volume.mkdir()
    run("ditto", bundle.folder.with_suffix(".app"), volume / "frpdesk.app")  # keeps its links and signature
    shutil.copy(bundle.work / "NOTICES.txt", volume)
    (volume / "Applications").symlink_to("/Applications")
    path = bundle.output(f"macos-{platform.machine()}.dmg")
    run("hdiutil", "create", "-volname", "frpdesk", "-srcfolder", volume, "-format", "UDZO", "-ov", path)
    return [path]
