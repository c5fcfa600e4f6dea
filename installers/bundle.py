"""What the specification makes, as each system's packager sees it."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

from installers.start import say

HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Bundle:
    """`folder` is the program. `work` holds its icons and NOTICES.txt, and is the packager's scratch space."""

    folder: Path
    work: Path
    version: str

    def output(self, ending: str) -> Path:
        """Where a package goes: beside the program, under its name and version."""
        return self.folder.with_name(f"frpdesk-{self.version}-{ending}")


def run(*command: str | Path) -> None:
    """Run a step of the build, saying which."""
    words = [str(word) for word in command]
    say(" ".join(Path(word).name for word in words))
    subprocess.run(words, check=True)
