"""Packs the bundle for Linux: an archive that runs from any folder, and a Debian package."""

import platform
import shutil
import subprocess
from pathlib import Path

from installers import start
from installers.bundle import HERE, Bundle, run

# Depends names what the bundle leaves to the system. The format demands a maintainer, and the project names none.
_CONTROL = """\
Package: frpdesk
Version: {version}
Architecture: {architecture}
Maintainer: Unspecified <unspecified@example.invalid>
Installed-Size: {size}
Depends: libc6 (>= {glibc}), libstdc++6, libgcc-s1, libegl1, libgl1, libxcb1, fontconfig-config
Recommends: libwayland-client0, libwayland-cursor0, xdg-utils
Section: science
Priority: optional
Description: design of concrete beams reinforced or strengthened with FRP
 Checks and sizes beams with fibre-reinforced polymer bars, sheets or strips,
 and writes calculation reports that a designer and a checker can sign.
"""


def prepare() -> None:
    """The bundle copies Qt's X libraries from this machine, so they must be here first."""
    if not shutil.which("dpkg-deb"):
        raise start.Stop("the Linux packages are built on Debian or Ubuntu, and this system has no dpkg-deb.")
    start.require_libraries("xcb")
    if advice := start.install_packages({} if shutil.which("objdump") else {"objdump": "binutils"}):
        raise start.Stop(advice)


def package(bundle: Bundle) -> list[Path]:
    return [archive(bundle), debian_package(bundle)]


def archive(bundle: Bundle) -> Path:
    path = bundle.output(f"linux-{platform.machine()}.tar.gz")
    run("tar", "--owner=0", "--group=0", "-czf", path, "-C", bundle.folder.parent, bundle.folder.name)
    return path


def debian_package(bundle: Bundle) -> Path:
    """The program goes in /opt/frpdesk, with a command, a menu entry, icons and its notices under /usr."""
    root = bundle.work / "debian"
    shutil.rmtree(root, ignore_errors=True)
    shutil.copytree(bundle.folder, root / "opt/frpdesk", symlinks=True)
    shared = {
        "applications/frpdesk.desktop": HERE / "frpdesk.desktop",
        "icons/hicolor/scalable/apps/frpdesk.svg": start.ROOT / "resources/icons/frpdesk.svg",
        "icons/hicolor/256x256/apps/frpdesk.png": bundle.work / "frpdesk.png",
        "doc/frpdesk/copyright": bundle.work / "NOTICES.txt",
    }
    for place, source in shared.items():
        target = root / "usr/share" / place
        target.parent.mkdir(parents=True)
        shutil.copyfile(source, target)
    (root / "usr/bin").mkdir()
    (root / "usr/bin/frpdesk").symlink_to("/opt/frpdesk/frpdesk")

    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    size = sum(path.lstat().st_size for path in root.rglob("*")) // 1024
    (root / "DEBIAN").mkdir()
    (root / "DEBIAN/control").write_text(
        _CONTROL.format(version=bundle.version, architecture=architecture, size=size, glibc=platform.libc_ver()[1])
    )
    run("chmod", "-R", "u=rwX,go=rX", root)  # whatever the builder's umask
    path = bundle.folder.with_name(f"frpdesk_{bundle.version}_{architecture}.deb")
    run("dpkg-deb", "--root-owner-group", "-Zzstd", "--build", root, path)
    shutil.rmtree(root)
    return path
