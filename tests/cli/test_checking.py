import json

import pytest

from frpdesk.cli import main
from frpdesk.resources import resource

BEAM = str(resource("examples", "simple-beam.toml"))


def test_json_is_in_kilonewtons_and_alone_on_standard_output(capsys):
    assert main(["check", BEAM, "--code", "aci-440.1r-15", "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    flexure = record["members"][0]["checks"][0]
    assert (record["code"], record["verdict"]) == ("aci-440.1r-15", "pass")
    assert (flexure["id"], flexure["unit"], flexure["demand"]) == ("flexure", "kN m", pytest.approx(32.8 * 25 / 8))
    assert record["members"][0]["values"]["design_shear"] == pytest.approx(134.0, rel=0.005)


@pytest.mark.parametrize(("code", "verdict"), [("csa-s806-12", "FAIL"), ("isis-2001", "INCOMPLETE")])
def test_anything_but_a_pass_exits_1(code, verdict, capsys):
    assert main(["check", BEAM, "--code", code, "--working"]) == 1
    assert capsys.readouterr().out.splitlines()[-1].startswith(verdict)


def test_analyse(capsys):
    assert main(["analyse", BEAM, "--json"]) == 0
    (member,) = json.loads(capsys.readouterr().out)["members"]
    assert (len(member["moment"]), member["moment"][0], member["moment"][-1]) == (100, 0, member["ultimate_moment"])
    assert member["curvature"][-1] * member["neutral_axis_depth"] == pytest.approx(0.0035)
    assert member["cracked_inertia"] == pytest.approx(591.5e6, rel=0.005)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["check", "nowhere.toml"], "nowhere.toml: cannot be read"),
        (["check", BEAM, "--code", "csa"], "--code: unknown code"),
        (["analyse", BEAM, "--law", "parabola"], "did you mean 'parabola-rectangle'"),
        (["chek", BEAM], "did you mean 'check'"),
    ],
)
def test_unusable_input_exits_2_with_its_cause(arguments, cause, capsys):
    assert main(arguments) == 2
    printed = capsys.readouterr()
    assert (printed.out, cause in printed.err) == ("", True)


def test_codes_lists_provisions_with_their_evidence(capsys):
    assert main(["codes", "aci-440.11-22"]) == 0
    row = next(line for line in capsys.readouterr().out.splitlines() if line.startswith("environmental"))
    assert row.split()[1:4] == ["0.85", "20.2.2.3", "confirmed"]
