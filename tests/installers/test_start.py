"""The start script's decisions. Every command that it would run is recorded, and none is run."""

import os
import sys
from types import SimpleNamespace

import pytest

from installers import start


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """A Debian machine with every library, no display and no right to install, and a checkout on it."""
    state = SimpleNamespace(ran=[], started=[], missing=set(), failing=None, rights=None, answers=True)

    def succeeds(command, quiet=False):
        state.ran.append(" ".join(command))
        if state.failing and state.failing in state.ran[-1]:
            return False
        if "venv" in command:
            start.program("python").parent.mkdir(parents=True, exist_ok=True)
            start.program("python").touch()
        if "--editable" in command:
            start.program("frpdesk").touch()
        return "--version" not in command or start.program("python").exists()

    (tmp_path / "pyproject.toml").write_text("first")
    monkeypatch.chdir(tmp_path)
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(start, "ROOT", tmp_path)
    monkeypatch.setattr(start, "succeeds", succeeds)
    monkeypatch.setattr(start, "loads", lambda library: library not in state.missing)
    monkeypatch.setattr(start.shutil, "which", lambda tool: tool not in state.missing)
    monkeypatch.setattr(start, "administrator", lambda: state.rights)
    monkeypatch.setattr(start, "display_answers", lambda: state.answers)
    monkeypatch.setattr(start, "hand_over", lambda *given: state.started.append(given) or 0)
    return state


def installs(machine):
    return [command for command in machine.ran if "--editable" in command]


def test_it_installs_again_only_for_a_changed_project_or_a_new_extra(machine, tmp_path):
    counts = []
    for arguments in (["check", "a.toml"], ["check", "a.toml"], ["--test"], ["methods"], ["--test"]):
        assert start.main(arguments) == 0
        counts.append(len(installs(machine)))
    assert counts == [1, 1, 2, 2, 2]
    (tmp_path / "pyproject.toml").write_text("second")
    start.main(["--install", "lint"])
    assert installs(machine)[2:] == [installs(machine)[0] + "[lint,test]"]
    assert sum("-m venv" in command for command in machine.ran) == 1


def test_a_failed_install_is_tried_again(machine, capsys):
    machine.failing = "--editable"
    assert (start.main(["methods"]), machine.started) == (2, [])
    assert "could not install" in capsys.readouterr().err
    machine.failing = None
    assert (start.main(["methods"]), len(installs(machine))) == (0, 2)


@pytest.mark.parametrize("arguments", [["check", "a b.toml", "--json"], ["report", "a.toml"], ["--help"]])
def test_commands_need_neither_qt_nor_a_display(machine, capsys, arguments):
    machine.missing = set(start.QT_LIBRARIES)
    assert start.main(arguments) == 0
    assert machine.started[0][0] == [str(start.program("frpdesk")), *arguments]
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("arguments", [[], ["beam.toml"], ["reports/beam.pdf"]])
def test_a_missing_display_is_named_with_its_cure(machine, capsys, arguments):
    assert (start.main(arguments), machine.started) == (2, [])
    assert "xvfb-run -a python installers/start.py" in capsys.readouterr().err


def test_a_dead_display_is_named(machine):
    machine.answers = False
    with pytest.raises(start.Stop, match=r"\(:77\) does not answer"):
        start.qt_platform([], {"DISPLAY": ":77"})


@pytest.mark.parametrize(
    ("arguments", "environment", "platform"),
    [
        ([], {"DISPLAY": ":77"}, "xcb"),
        ([], {"WAYLAND_DISPLAY": "wayland-0"}, "wayland"),
        ([], {"QT_QPA_PLATFORM": "offscreen", "DISPLAY": ":77"}, "offscreen"),
        (["beam.toml", "--screenshot", "out.png"], {}, "offscreen"),
    ],
)
def test_the_platform_follows_the_display(machine, arguments, environment, platform):
    assert start.qt_platform(arguments, environment) == platform


def test_a_missing_library_is_named_or_installed(machine, monkeypatch, capsys):
    monkeypatch.setenv("DISPLAY", ":77")
    machine.missing = {"libxcb-icccm.so.4"}
    cure = "apt-get install -y -q --no-install-recommends libxcb-icccm4"
    assert start.main([]) == 2
    assert f"lacks libxcb-icccm.so.4. Run:\n    sudo apt-get update -qq && sudo {cure}\n" in capsys.readouterr().err
    assert not any("apt-get" in command for command in machine.ran)
    machine.rights, machine.failing = ["sudo", "-n"], "apt-get install"
    assert start.main([]) == 2
    machine.failing = "apt-get update"
    assert start.main([]) == 0
    assert machine.ran[-1] == f"sudo -n env DEBIAN_FRONTEND=noninteractive {cure}"


def test_other_distributions_get_their_own_advice(machine):
    machine.missing = {"apt-get"}
    assert "sudo dnf install -y 'libEGL.so.1()(64bit)'" in start.install_packages({"libEGL.so.1": "libegl1"})
    machine.missing = {"apt-get", "dnf"}
    assert "Debian calls them libegl1" in start.install_packages({"libEGL.so.1": "libegl1"})


@pytest.mark.parametrize("system", ["win32", "darwin"])
def test_windows_and_macos_need_no_libraries_or_display_variable(machine, monkeypatch, system):
    monkeypatch.setattr(sys, "platform", system)
    machine.missing = set(start.QT_LIBRARIES)
    assert start.main([]) == 0
    assert "QT_QPA_PLATFORM" not in machine.started[0][1]


def test_the_tests_run_offscreen_even_without_the_optional_tools(machine, capsys):
    machine.missing = {"pdfsig"}
    assert start.main(["--test", "-k", "shear"]) == 0
    command, environment = machine.started[0]
    assert command[1:] == ["-m", "pytest", "-n", "2", "-k", "shear"]
    assert environment["QT_QPA_PLATFORM"] == "offscreen"
    assert environment["PATH"].split(os.pathsep)[0] == str(start.program("python").parent)
    assert "poppler-utils" in capsys.readouterr().err


def test_an_old_python_is_named(machine, monkeypatch, capsys):
    monkeypatch.setattr(start, "OLDEST_PYTHON", (99, 0))
    assert (start.main([]), machine.ran) == (2, [])
    assert "or later is needed" in capsys.readouterr().err
