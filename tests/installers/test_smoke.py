"""The smoke test must be able to fail, and its design must be one that frpdesk passes."""

import shutil

import pytest

import frpdesk
from installers import smoke


@pytest.mark.skipif(not shutil.which("true"), reason="there is no program that does nothing")
def test_a_program_that_does_nothing_passes_no_step(capsys):
    assert smoke.main(["true"]) == 1
    assert capsys.readouterr().out.splitlines()[-1].startswith("0 of ")


def test_its_design_passes(tmp_path):
    smoke.Job("frpdesk", tmp_path)
    assert frpdesk.check(frpdesk.load(tmp_path / "beam.toml")).verdict == "pass"
