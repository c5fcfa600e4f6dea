"""Leaves out of a bundle the parts of Qt that frpdesk never loads, and the libraries that only they need."""

import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import PurePosixPath

# PyInstaller's record of a file: its place in the bundle, its source and its kind.
Entry = tuple[str, str, str]

_UNUSED = re.compile(
    r"""PySide6/(Qt/)?(
        translations/
      | opengl32sw
      | plugins/(egldeviceintegrations|generic|networkinformation|tls|xcbglintegrations|wayland-graphics-[\w-]+)/
      | plugins/\w+/(lib)?q(eglfs|linuxfb|minimal|vkkhrdisplay|vnc|direct2d|gtk3|tvirtualkeyboard|pdf|tga|wbmp)
    )""",
    re.VERBOSE,
)
# Every system has these. A token's PKCS#11 library may need newer ones than the building machine's.
_LEFT_TO_THE_SYSTEM = {"libstdc++.so.6", "libgcc_s.so.1"}


def unused_libraries(entries: Iterable[Entry], needs: Callable[[str], Iterable[str]]) -> set[str]:
    """The names of the unused plugins and of what nothing else links to. `needs` names what a file links to."""
    binaries = [entry for entry in entries if entry[2] in ("BINARY", "EXTENSION")]
    links: dict[str, set[str]] = {}
    for place, source, _ in binaries:
        links.setdefault(_path(place).name, set()).update(_path(name).name for name in needs(source))
    plugins = {_path(place).name for place, _, _ in binaries if _UNUSED.match(str(_path(place)))}
    doubtful = _reached(plugins, links)
    return (doubtful - _reached(links.keys() - doubtful, links)) | _LEFT_TO_THE_SYSTEM


def without(entries: Iterable[Entry], libraries: set[str]) -> list[Entry]:
    """The entries that stay. A library takes its links with it, and on macOS its framework folder."""
    return [
        entry
        for entry in entries
        if not _UNUSED.match(str(_path(entry[0])))
        and libraries.isdisjoint(part.removesuffix(".framework") for part in _path(entry[0]).parts)
    ]


def _path(place: str) -> PurePosixPath:
    return PurePosixPath(place.replace("\\", "/"))


def _reached(names: Iterable[str], links: Mapping[str, set[str]]) -> set[str]:
    reached = set(names)
    waiting = list(reached)
    while waiting:
        found = (links[waiting.pop()] & links.keys()) - reached
        reached |= found
        waiting += found
    return reached
