"""Bad arguments and unwritable places give exit status 2 and a message, and lose nothing."""

import errno
import os
import shutil

import pytest

from frpdesk.cli import main
from frpdesk.files import design
from frpdesk.resources import resource


@pytest.fixture
def folder(tmp_path, monkeypatch):
    folder = tmp_path / "work"
    folder.mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setenv("FRPDESK_KEY_PASSWORD", "secret")
    shutil.copy(resource("examples", "simple-beam.toml"), "beam.toml")
    shutil.copy(resource("schedules", "beams.csv"), "beams.csv")
    for name in ("key.p12", "old.pdf", "old.toml", "old.csv"):
        (folder / name).write_text("precious")
    return folder


@pytest.fixture
def refusal(folder, capsys):
    """The message of a command that must be refused, and must leave every file as it was."""

    def run(*arguments):
        before = {path: path.read_bytes() for path in folder.iterdir()}
        assert main(arguments) == 2
        assert {path: path.read_bytes() for path in folder.iterdir()} == before
        return capsys.readouterr().err

    return run


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("size beam.toml --all -o ./beam.toml", "beam.toml: is one of the inputs"),
        ("size beam.toml --all -o key.p12", "key.p12: exists and is not a design file"),
        ("import beams.csv -o old.pdf", "old.pdf: exists and is not a design file"),
        ("template -o beams.csv", "beams.csv: already exists"),
        ("beam.toml --screenshot beam.toml", "beam.toml: is one of the inputs"),
        ("--screenshot beam.toml", "beam.toml: exists and is not a picture"),
        ("report beam.toml -o new.pdf --member Z", "beam.toml: unknown member"),
        ("methods limit-deflection --file beam.toml --member Z", "beam.toml: unknown member"),
        ("study beam.toml --vary section.height=500:600 --code z", "--code: unknown code"),
        ("depth --member B1", "--member needs a FILE"),
    ],
)
def test_a_slip_is_refused_by_name(refusal, command, cause):
    assert cause in refusal(*command.split())


@pytest.mark.parametrize("command", ["check", "check beam.toml --code", "size beam.toml -o", "verify old.pdf --trust"])
def test_an_empty_argument_does_not_pass_for_the_default(refusal, command):
    assert "is empty" in refusal(*command.split(), "")


def test_a_name_that_the_system_refuses(refusal):
    name = "a" * 300 + ".p12"
    assert f"{name}: cannot be" in refusal("identity", "--name", "A. Designer", "-o", name)


@pytest.mark.parametrize(
    "command",
    [
        "import beams.csv -o old.toml",
        "export beam.toml -o old.csv",
        "report beam.toml --summary -o old.pdf",
        "identity --name Designer -o new.p12",
        "template -o new.csv",
    ],
)
def test_a_full_disk(refusal, monkeypatch, command):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert "cannot be written: No space left" in refusal(*command.split())


def test_too_many_members_are_refused_before_they_are_parsed(folder, refusal):
    (folder / "many.toml").write_text("format = 1\n" + "[[member]]\nnot TOML\n" * (design.MAX_MEMBERS + 1))
    assert "many.toml: member: has more than the limit of 50000" in refusal("check", "many.toml")


def test_a_mistyped_heading_is_noted(folder, capsys):
    assert main(["import", "beams.csv", "--ignore", "Snoww", "--ignore", "cover"]) == 0
    notes = [line for line in capsys.readouterr().out.splitlines() if "No column" in line]
    assert notes == ["! No column is headed 'Snoww'."]
