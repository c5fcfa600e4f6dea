"""What goes into a bundle, and each system's package around a small stand-in for one."""

import configparser
import shutil
import subprocess
import tarfile

import pytest
from PIL import Image

from frpdesk.resources import resource
from installers import icons, linux, macos, notices, trimming, windows
from installers.bundle import Bundle


def needs(tool):
    return pytest.mark.skipif(not shutil.which(tool), reason=f"{tool} is not installed")


@pytest.fixture(scope="module")
def drawn(tmp_path_factory):
    folder = tmp_path_factory.mktemp("icons")
    icons.draw(resource("icons", "frpdesk.svg"), folder)
    return folder


@pytest.fixture
def bundle(tmp_path, drawn):
    made = Bundle(tmp_path / "with space" / "frpdesk", tmp_path / "work", "2.3.4")
    (made.folder / "_internal" / "fonts").mkdir(parents=True)
    (made.folder / "_internal" / "fonts" / "a $b.ttf").write_text("font")
    (made.folder / "frpdesk").touch(mode=0o700)
    shutil.copytree(drawn, made.work)
    (made.work / "NOTICES.txt").write_text("notices")
    return made


def test_the_icon_has_the_drawings_colour_and_clear_corners(drawn):
    for ending in ("png", "ico", "icns"):
        with Image.open(drawn / f"frpdesk.{ending}") as opened:
            picture = opened.convert("RGBA")
        assert picture.getpixel((0, 0))[3] == 0
        assert picture.getpixel((picture.width // 8, picture.height // 2)) == (0x1F, 0x5F, 0xB0, 255)


def test_an_unused_plugin_takes_with_it_only_what_nothing_else_needs():
    links = {
        "PySide6/QtGui.abi3.so": ["libQt6Gui.so.6"],
        "PySide6/Qt/lib/libQt6Gui.so.6": ["libglib.so", "libc.so.6"],
        "PySide6/Qt/plugins/platforms/libqxcb.so": ["libQt6Gui.so.6"],
        "libglib.so": [],
        "loaded-by-name.so": [],
        "PySide6/Qt/plugins/platformthemes/libqgtk3.so": ["libgtk.so", "libQt6Gui.so.6"],
        "libgtk.so": ["libcairo.so", "libglib.so"],
        "libcairo.so": [],
    }
    entries = [(place, place, "BINARY") for place in links]
    unused = trimming.unused_libraries(entries, links.get)
    assert [place for place, _, _ in trimming.without(entries, unused)] == list(links)[:5]


@pytest.mark.parametrize(
    ("place", "stays"),
    [
        (r"PySide6\plugins\platforms\qwindows.dll", True),
        (r"PySide6\plugins\imageformats\qsvg.dll", True),
        (r"PySide6\translations\qt_de.qm", False),
        ("PySide6/Qt/plugins/platforms/libqcocoa.dylib", True),
        ("PySide6/Qt/plugins/platforms/libqoffscreen.so", True),
        ("PySide6/Qt/plugins/printsupport/libcupsprintersupport.so", True),
        ("PySide6/Qt/lib/QtQuick.framework/Resources/Info.plist", False),
    ],
)
def test_trimming_reads_each_systems_names(place, stays):
    assert bool(trimming.without([(place, "", "DATA")], {"QtQuick"})) == stays


def test_the_notices_hold_indirect_dependencies_fonts_and_the_lgpl_but_no_test_tools():
    pytest.importorskip("pkcs11")
    text = notices.notices()
    listed = {line.split()[0].lower() for line in text.split("=" * 100)[0].splitlines() if line.startswith("  ")}
    assert {"numpy", "cryptography", "shiboken6", "python-pkcs11", "python"} <= listed
    assert not {"pytest", "pycba", "frpdesk"} & listed
    for words in ("GNU LESSER GENERAL PUBLIC LICENSE", "GNU GENERAL PUBLIC LICENSE", "Bitstream", "WenQuanYi"):
        assert words in text


@needs("dpkg-deb")
def test_the_debian_package_holds_a_command_a_menu_entry_its_icon_and_the_notices(bundle, tmp_path):
    archive, package = linux.package(bundle)
    with tarfile.open(archive) as opened:
        assert "frpdesk/frpdesk" in opened.getnames()
    assert subprocess.check_output(["dpkg-deb", "--field", package, "Version"], text=True) == "2.3.4\n"
    root = tmp_path / "root"
    subprocess.run(["dpkg-deb", "--extract", package, root], check=True)
    menu = configparser.ConfigParser(interpolation=None)
    menu.read(root / "usr/share/applications/frpdesk.desktop")
    command = root / "usr/bin" / menu["Desktop Entry"]["Exec"].split()[0]
    assert (root / command.readlink().relative_to("/")).stat().st_mode & 0o777 == 0o755
    assert (root / "usr/share/icons/hicolor/256x256/apps" / f"{menu['Desktop Entry']['Icon']}.png").is_file()
    assert (root / "usr/share/doc/frpdesk/copyright").read_text() == "notices"


def test_the_uninstaller_deletes_by_name_and_empties_a_folder_before_removing_it(bundle):
    assert windows.removal_steps(bundle.folder).splitlines() == [
        r'Delete "$INSTDIR\frpdesk"',
        r'Delete "$INSTDIR\_internal\fonts\a $$b.ttf"',
        r'RMDir "$INSTDIR\_internal\fonts"',
        r'RMDir "$INSTDIR\_internal"',
    ]


@needs("makensis")
def test_the_windows_installer_compiles_without_a_warning(bundle):
    (installer,) = windows.package(bundle)
    assert installer.name == "frpdesk-2.3.4-windows-installer.exe"
    assert installer.read_bytes().startswith(b"MZ")


def test_the_disk_image_is_made_from_the_application_and_its_notices(bundle, monkeypatch):
    ran = []
    monkeypatch.setattr(macos, "run", lambda *command: ran.append(command))
    (image,) = macos.package(bundle)
    volume = bundle.work / "volume"
    assert ran[0] == ("ditto", bundle.folder.parent / "frpdesk.app", volume / "frpdesk.app")
    assert {volume, image} <= set(ran[1])
    assert {path.name for path in volume.iterdir()} == {"Applications", "NOTICES.txt"}
