import ast
import subprocess
import sys
from pathlib import Path

import pytest

import frpdesk

LAYERS = ["calc", "model", "mechanics", "methods", "codes", "design", "files", "report", "gui", "cli"]
PACKAGE = Path(frpdesk.__file__).parent


def imports(layer):
    for path in (PACKAGE / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} uses a relative import"
                yield from ((path, f"{node.module}.{alias.name}") for alias in node.names)


def test_every_package_is_a_layer():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_before_it(layer):
    allowed = {*LAYERS[: LAYERS.index(layer) + 1], "errors", "resources", "version"}
    ours = [(path, name) for path, name in imports(layer) if name.startswith("frpdesk.")]
    assert [(path.name, name) for path, name in ours if name.split(".")[1] not in allowed] == []


@pytest.mark.parametrize("layer", [layer for layer in LAYERS if layer != "gui"])
def test_only_the_window_imports_qt(layer):
    assert [name for _, name in imports(layer) if name.startswith(("PySide6", "pyqtgraph"))] == []


def test_importing_the_package_and_commands_loads_neither_qt_nor_pdf_libraries():
    script = "import argparse, sys, frpdesk.cli; frpdesk.cli.add_commands(argparse.ArgumentParser().add_subparsers()); "
    script += "print(*{name.split('.')[0] for name in sys.modules})"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "numpy" in loaded
    assert not {"PySide6", "pyqtgraph", "reportlab", "pyhanko", "pypdfium2", "openpyxl"} & set(loaded)


def test_the_public_api():
    assert set(frpdesk.__all__) == {"load", "check", "analyse", "InputError", "__version__"}
