"""A PDF's pages in a scrolling column. Only those in view are drawn."""

from bisect import bisect_right
from itertools import accumulate

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QImage, QKeyEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from frpdesk.errors import InputError
from frpdesk.gui.features.reports.pictures import Pictures
from frpdesk.gui.theme import colours, cover, font, pen, tint
from frpdesk.gui.widgets.parts import Button, Combo, Panel, sentence

_GAP = 12
_WIDEST = 1000
_KEPT = 8
_ZOOM_STEP = 1.2


class PageView(QAbstractScrollArea):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.pictures: Pictures | None = None
        self.drawn: dict[int, QImage] = {}
        self.message = self.warning = ""
        """What shows in place of pages, and what is written across each."""
        self.stale = False
        self._zoom, self._width, self._tops, self._density = 1.0, 1, [0], 1.0
        self.setAccessibleName("Pages of the report")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        for bar in (self.verticalScrollBar(), self.horizontalScrollBar()):
            bar.setSingleStep(30)
        self.verticalScrollBar().valueChanged.connect(self.moved)

    def present(self, pictures: Pictures | None) -> None:
        if self.pictures:
            self.pictures.close()
        self.pictures, self.drawn, self.stale = pictures, {}, False
        self._arrange(keep_share=False)

    @property
    def page(self) -> int:
        """The one at the middle of the view, from 0."""
        return self._page_at(self.verticalScrollBar().value() + min(self.viewport().height(), self._width) // 2)

    def go_to(self, page: int) -> None:
        self.verticalScrollBar().setValue(self._tops[max(0, min(page, len(self._tops) - 2))])

    def zoom(self, steps: float) -> None:
        self._zoom = min(max(self._zoom * _ZOOM_STEP**steps, 0.3), 3.0)
        self._arrange()

    def fit(self) -> None:
        self._zoom = 1.0
        self._arrange()

    def _page_at(self, y: int) -> int:
        return max(0, min(bisect_right(self._tops, y) - 1, len(self._tops) - 2))

    def _arrange(self, keep_share: bool = True) -> None:
        view, down, across = self.viewport(), self.verticalScrollBar(), self.horizontalScrollBar()
        share, width = down.value() / max(self._tops[-1], 1), min(view.width() - 2 * _GAP, _WIDEST)
        if (width := max(round(width * self._zoom), 50)) != self._width:
            self._width, self.drawn = width, {}
        sizes = self.pictures.sizes if self.pictures else []
        self._tops = [0, *accumulate(round(width * min(size.height() / size.width(), 5)) + _GAP for size in sizes)]
        for bar, whole, seen in ((down, self._tops[-1], view.height()), (across, width + _GAP, view.width())):
            bar.setRange(0, max(0, whole + _GAP - seen))
            bar.setPageStep(seen)
        if keep_share:
            down.setValue(round(share * self._tops[-1]))
        view.update()
        self.moved.emit()

    def _image(self, pictures: Pictures, index: int) -> QImage:
        if self._density != self.devicePixelRatioF():  # the window has moved to another screen
            self._density, self.drawn = self.devicePixelRatioF(), {}
        if index not in self.drawn:
            self.drawn = {key: image for key, image in self.drawn.items() if abs(key - index) < _KEPT}
            self.drawn[index] = pictures.render(index, self._width * self._density)
        return self.drawn[index]

    def paintEvent(self, event: QPaintEvent) -> None:
        view, top = self.viewport(), self.verticalScrollBar().value()
        left = max((view.width() - self._width) // 2, _GAP) - self.horizontalScrollBar().value()
        with QPainter(view) as painter:
            painter.fillRect(view.rect(), colours.concrete)
            if not (self.pictures and self.pictures.sizes):
                painter.setPen(colours.muted)
                painter.drawText(view.rect(), Qt.AlignmentFlag.AlignCenter, self.message)
                return
            for index in range(self._page_at(top), self._page_at(top + view.height()) + 1):
                start, end = self._tops[index : index + 2]
                area = QRectF(left, start + _GAP - top, self._width, end - start - _GAP)
                image = self._image(self.pictures, index)
                # A greatly enlarged page has fewer pixels than the screen, and must fill its place even so.
                scale = image.width() / self._width
                image.setDevicePixelRatio(scale if 0 < scale < 0.99 * self._density else self._density)
                painter.fillRect(area, Qt.GlobalColor.white)
                painter.drawImage(area.topLeft(), image)
                painter.setPen(pen(colours.faint))
                painter.drawRect(area)
                if image.isNull():
                    painter.drawText(area, Qt.AlignmentFlag.AlignCenter, "This page is damaged, and cannot be shown.")
                self._warn(painter, area)
            if self.stale:
                painter.fillRect(view.rect(), tint(colours.concrete, 0.6))

    def _warn(self, painter: QPainter, page: QRectF) -> None:
        for share in (0.17, 0.5, 0.83) if self.warning else ():
            painter.save()
            painter.translate(QPointF(page.center().x(), page.top() + share * page.height()))
            painter.rotate(-18)
            painter.setFont(font(max(self._width // 8, 8), bold=True))
            painter.setPen(tint(colours.failing, 0.45 if colours.dark else 0.3))
            painter.drawText(
                QRectF(-self._width, -300, 2 * self._width, 600), Qt.AlignmentFlag.AlignCenter, self.warning
            )
            painter.restore()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(event.angleDelta().y() / 120)
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End):
            self.go_to(0 if event.key() == Qt.Key.Key_Home else len(self._tops))
        elif event.text() in ("+", "=", "-"):
            self.zoom(-1 if event.text() == "-" else 1)
        else:
            super().keyPressEvent(event)


class PagesPanel(Panel):
    def __init__(self) -> None:
        super().__init__("Pages")
        self.view, self.contents = PageView(), Combo()
        self.pdf: bytes | None = None
        self.contents.setAccessibleName("Go to a part of the report")
        self.contents.setFixedWidth(230)
        self.header.setContentsMargins(10, 4, 6, 4)
        self.header.addWidget(self.contents)
        self.header.addWidget(Button("Zoom out", lambda: self.view.zoom(-1), "zoom-out"))
        self.header.addWidget(Button("Zoom in", lambda: self.view.zoom(1), "zoom-in"))
        self.header.addWidget(Button("Fit", self.view.fit))
        self.body.addWidget(self.view, 1)
        self.view.moved.connect(self._follow)
        self.contents.activated.connect(self._go)

    def present(self, pdf: bytes | None, message: str = "") -> None:
        self.pdf, pictures, self.view.message = pdf, None, message
        try:
            pictures = Pictures(pdf) if pdf else None
        except InputError as error:
            self.view.message = f"{sentence(str(error))}."
        self.contents.clear()
        for title, page in pictures.contents if pictures else ():
            cover(title)
            self.contents.addItem(title, page)
        self.view.present(pictures)

    def _go(self) -> None:
        self.view.go_to(self.contents.currentData())

    def _follow(self) -> None:
        pictures, page = self.view.pictures, self.view.page
        self.caption.set(f"{page + 1} of {len(pictures.sizes)}" if pictures else "")
        if pictures and self.contents.currentData() != page:
            self.contents.setCurrentIndex(sum(start <= page for _, start in pictures.contents) - 1)
