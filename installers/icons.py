"""Draws the program's icon in the forms that each system wants."""

from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

_SIDE = 1024


def draw(drawing: Path, folder: Path) -> None:
    """Write frpdesk.png, frpdesk.ico and frpdesk.icns into `folder`, from an SVG drawing."""
    canvas = QImage(_SIDE, _SIDE, QImage.Format.Format_RGBA8888)
    canvas.fill(0)
    with QPainter(canvas) as painter:
        QSvgRenderer(str(drawing)).render(painter)
    picture = Image.frombytes("RGBA", (_SIDE, _SIDE), bytes(canvas.constBits()))
    picture.resize((256, 256), Image.Resampling.LANCZOS).save(folder / "frpdesk.png")
    picture.save(folder / "frpdesk.ico")
    picture.save(folder / "frpdesk.icns")
