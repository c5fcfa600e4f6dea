"""What users stored or scripted with release 1.0. The files beside this one are never made again."""

import json
import tomllib
from pathlib import Path

import pytest

import frpdesk
from frpdesk.cli import main
from frpdesk.report import signing
from frpdesk.report.revisions import Revision, difference
from frpdesk.report.verification import verify

HERE = Path(__file__).parent
DESIGN, REPORT = HERE / "format-1.toml", HERE / "format-1.pdf"
KEYS = json.loads((HERE / "json-keys.json").read_text(encoding="utf-8"))


def leaves(node, path=()):
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(child, (*path, key))
    else:
        yield path, node


def key_paths(record):
    return {".".join(key for key in path if isinstance(key, str)) for path, _ in leaves(record)}


def test_the_design_file_opens_whole():
    read = dict(leaves(frpdesk.load(DESIGN).model_dump(mode="json", by_alias=True, context="SI")))
    with_units = {"30 GPa": 30_000, "6 m": 6000, "7 m": 7000, "1.5 m": 1500}
    written = {path: with_units.get(value, value) for path, value in leaves(tomllib.loads(DESIGN.read_text("utf-8")))}
    assert {path: read[path] for path in written} == written


def test_the_signed_report_is_still_read():
    """Its numbers may differ from today's, but they must be compared."""
    found = verify(REPORT.read_bytes())
    assert found.unchanged
    assert (found.obstacle, found.record.version, found.record.code) == ("", "1.0.0", "aci-440.11-22")
    assert found.inspection.checker.review.notes == (signing.CheckNote("B1", "shear", True, "Agreed"),)
    assert difference(Revision.load(REPORT), Revision.of(found.project)).inputs == ()


@pytest.mark.parametrize("command", KEYS)
def test_no_key_of_the_json_is_lost(command, capsys, monkeypatch):
    monkeypatch.chdir(HERE)
    assert main([*command.split(), "--json"]) in (0, 1)
    assert set(KEYS[command]) <= key_paths(json.loads(capsys.readouterr().out))
