"""Gathers the licences of everything in a bundle, from the metadata of what is installed."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from frpdesk.resources import resource

_TEXTS = Path(__file__).parent / "licences"
_COMMON = Path("/usr/share/common-licenses")
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)

_PREFACE = """\
Third-party notices for frpdesk

This bundle holds the works below, each under its own terms. These notices grant no licence to frpdesk itself.

Qt, PySide6 and Shiboken6 are copyright The Qt Company Ltd. and others, and are used unmodified under the GNU Lesser
General Public License, version 3. They are separate shared libraries in the bundle's PySide6 and shiboken6 folders,
and you may replace them with compatible builds of your own. Their sources, which include the notices of the
third-party code within Qt, are at https://download.qt.io/official_releases/. On Linux, Qt comes with the ICU
libraries of Unicode, Inc., whose licence is given below under pypdfium2, as icu.txt.

Of PyInstaller the bundle holds only the start-up code, which its licence lets any program carry, on any terms.
"""


def notices(libraries: Iterable[Path] = ()) -> str:
    """The whole text. `libraries` are the bundle's binary files; those that the system supplied are credited too."""
    works = [
        *(_credit(distribution) for distribution in required("frpdesk[pkcs11]") if distribution.name != "frpdesk"),
        ("Qt: GNU LGPL 3.0, and the GNU GPL 3.0 that it builds on", _read(*sorted(_TEXTS.iterdir(), reverse=True))),
        *((f"Font: {path.stem.removeprefix('LICENCE-')}", _read(path)) for path in _font_licences()),
        (f"Python {platform.python_version()}", _read(_python_licence())),
        *(_credit(distribution) for distribution in metadata.distributions(name="pyinstaller")),
        *_system_works(libraries),
    ]
    rule = "=" * 100
    contents = "".join(f"  {title}\n" for title, _ in works)
    return "\n".join([_PREFACE, contents, *(f"{rule}\n{title}\n{rule}\n\n{text}\n" for title, text in works)])


def required(requirement: str) -> list[metadata.Distribution]:
    """An installed distribution and all that it needs on this system, in the order of their names."""
    seen: set[tuple[str, str]] = set()
    waiting = [Requirement(requirement)]
    while waiting:
        wanted = waiting.pop()
        name = canonicalize_name(wanted.name)
        for extra in ("", *wanted.extras):
            if (name, extra) not in seen:
                seen.add((name, extra))
                needs = map(Requirement, metadata.requires(name) or ())
                waiting += [need for need in needs if not need.marker or need.marker.evaluate({"extra": extra})]
    return [metadata.distribution(name) for name in sorted({name for name, _ in seen})]


def _credit(distribution: metadata.Distribution) -> tuple[str, str]:
    def field(name: str) -> list[str]:
        return distribution.metadata.get_all(name) or []

    classified = [line.split(" :: ")[-1] for line in field("Classifier") if line.startswith("License ::")]
    terms = next(iter(field("License-Expression") or classified or field("License")), "see its text")
    parts = [f"{name}: {value}" for name in ("Author", "Home-page", "Project-URL", "License") for value in field(name)]
    for file in distribution.files or ():
        if file.parts[0].endswith(".dist-info") and _LICENCE_FILE.search("/".join(file.parts[1:])):
            parts.append(f"\n--- {'/'.join(file.parts[1:])}\n\n{_read(Path(file.locate()))}")
    return f"{distribution.name} {distribution.version} ({terms.splitlines()[0]})", "\n".join(parts)


def _font_licences() -> list[Path]:
    return sorted(resource("fonts").glob("LICENCE-*"))


def _python_licence() -> Path:
    version = sysconfig.get_python_version()
    places = (
        Path(sysconfig.get_path("stdlib"), "LICENSE.txt"),
        Path(sys.base_prefix, "LICENSE.txt"),
        Path(f"/usr/share/doc/python{version}/copyright"),
    )
    for place in places:
        if place.is_file():
            return place
    raise FileNotFoundError(f"Python's licence is in none of {', '.join(map(str, places))}")


def _system_works(libraries: Iterable[Path]) -> Iterator[tuple[str, str]]:
    """The copyright file of each Debian package that gave a library, then the common licences that those cite."""
    patterns = [f"*/{path.name}" for path in libraries if path.as_posix().startswith(("/lib", "/usr/lib"))]
    if not patterns or not shutil.which("dpkg-query"):
        return
    owners = subprocess.run(["dpkg-query", "--search", *patterns], capture_output=True, text=True).stdout
    cited: set[str] = set()
    for package in sorted(set(re.findall(r"^([\w.+-]+):", owners, re.MULTILINE))):
        text = _read(Path("/usr/share/doc", package, "copyright"))
        cited.update(re.findall(rf"{_COMMON}/([\w.-]*\w)", text))
        yield f"System library: {package}", text
    for name in sorted(cited):
        if (_COMMON / name).is_file():
            yield f"Cited by the system libraries: {name}", _read(_COMMON / name)


def _read(*paths: Path) -> str:
    return "\n\n".join(path.read_text(encoding="utf-8", errors="replace").strip() for path in paths)
