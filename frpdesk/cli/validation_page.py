"""Fits the best estimate to a folder of test compilations, and writes the manual's page on validation."""

import argparse
from pathlib import Path

from frpdesk.design.validation.calibration import calibrate
from frpdesk.design.validation.fitting import NEEDED, calibrations
from frpdesk.design.validation.page import validation_page
from frpdesk.design.validation.scores import validate
from frpdesk.design.validation.shipped import shipped
from frpdesk.design.validation.specimens import Specimens
from frpdesk.errors import InputError
from frpdesk.files.laboratory import read_tests


def read_compilations(folder: Path) -> dict[str, Specimens]:
    """Every ``tests-NAME.csv``, by NAME. Those that the fit needs must be there."""
    names = dict.fromkeys((*NEEDED, *sorted(path.stem.removeprefix("tests-") for path in folder.glob("tests-*.csv"))))
    return {name: read_tests(folder / f"tests-{name}.csv") for name in names}


def page_for(folder: Path) -> str:
    files = read_compilations(folder)
    fits = [(calibration, calibrate(calibration)) for calibration in calibrations(files).values()]
    own = [validate(tests) for tests in shipped().values()]
    return validation_page(fits, own, {name: validate(tests) for name, tests in files.items()})


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="holds tests-*.csv")
    parser.add_argument("page", type=Path, metavar="OUT.md")
    options = parser.parse_args()
    try:
        options.page.write_text(page_for(options.folder), encoding="utf-8")
    except (InputError, OSError) as error:
        parser.exit(2, f"{error}\n")
