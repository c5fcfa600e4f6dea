"""Reads the mathematics off a PDF's pages as a checker would: from the glyphs and strokes, and where they are.

It shares nothing with frpdesk's layout or its expression trees, so a bracket or exponent lost there is a wrong
number here.
"""

import ctypes
import math
import re
from dataclasses import dataclass
from itertools import groupby, pairwise

import pypdfium2
from pypdfium2 import raw

SIZE = 8.3
_FUNCTIONS = {
    **{"min": min, "max": max, "abs": abs, "sqrt": math.sqrt, "cbrt": math.cbrt, "exp": math.exp, "ln": math.log},
    **{"log": math.log10, "tanh": math.tanh},
    **{"sin": lambda angle: math.sin(math.radians(angle)), "tan": lambda angle: math.tan(math.radians(angle))},
}
# Each printed unit in N and mm, or in kip and in.
_UNITS = {"kN": 1e3, "kN·m": 1e6, "m": 1e3, "1/m": 1e-3, "kN/m³": 1e-6, "kip·ft": 12, "ft": 12, "kip/ft": 1 / 12}
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_NUMBER = r"\d+(?:\.\d+)?(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"


@dataclass(eq=False)
class Item:
    """Text on a baseline `y`, or a tall sign that reaches from `y` down to `bottom`. y runs down."""

    text: str
    left: float
    right: float
    y: float
    size: float = SIZE
    bottom: float | None = None

    def on(self, baseline):
        return abs(self.y - baseline) < 0.3 if self.bottom is None else self.y < baseline < self.bottom


def _glyphs(page):
    """Those in the serif font, in which nothing but mathematics is set, in the order of drawing."""
    text, name = page.get_textpage(), ctypes.create_string_buffer(99)
    x, y = ctypes.c_double(), ctypes.c_double()
    for index in range(text.count_chars()):
        raw.FPDFText_GetFontInfo(text, index, name, 99, None)
        if b"Serif" in name.value and not raw.FPDFText_IsGenerated(text, index):
            raw.FPDFText_GetCharOrigin(text, index, x, y)
            letter, right = chr(raw.FPDFText_GetUnicode(text, index)), text.get_charbox(index, loose=True)[2]
            yield Item(letter, x.value, right, -y.value, raw.FPDFText_GetFontSize(text, index))


def _strokes(page):
    weight, x, y = ctypes.c_float(), ctypes.c_float(), ctypes.c_float()
    for path in page.get_objects([raw.FPDF_PAGEOBJ_PATH], max_depth=1):
        raw.FPDFPageObj_GetStrokeWidth(path, weight)
        if abs(weight.value - 0.055 * SIZE) < 0.005:
            points = []
            for index in range(raw.FPDFPath_CountSegments(path)):
                raw.FPDFPathSegment_GetPoint(raw.FPDFPath_GetPathSegment(path, index), x, y)
                points.append((x.value, -y.value))
            yield points


def _joined(items):
    """Along one baseline. Upright bars pair off by their height."""
    text, bars = "", []
    for item in sorted(items, key=lambda item: item.left):
        if not item.text.startswith("|"):
            text += item.text
        elif bars and abs(bars[-1] - item.y) < 0.05:
            bars.pop()
            text += ")" + item.text[1:]
        else:
            bars.append(item.y)
            text += "abs("
    return text


def _attach_scripts(glyphs, signs, roots):
    """Give each run of small glyphs to what it is set against, and return the full-size glyphs."""
    large, indexed = [], []
    for is_small, group in groupby(glyphs, key=lambda glyph: glyph.size < 0.9 * SIZE):
        if not is_small:
            large += group
            continue
        for y, run in groupby(group, key=lambda glyph: round(glyph.y, 1)):
            run = list(run)
            text, left = "".join(glyph.text for glyph in run), run[0].left
            hooks = [root for root in roots if abs(root[0][0] - left) < 2 and abs(root[1][1] - y) < 2]
            if text == "3" and hooks and run[0].size < 0.6 * SIZE:
                indexed += hooks
                continue
            tall = [sign for sign in signs if abs(sign.right - left) < 2.5 and abs(sign.y + SIZE / 2 - y) < 2]
            base = (tall or large[-1:])[0]
            is_raised = base.bottom is not None or y < base.y - 0.25 * SIZE
            base.text += f"**({text})" if is_raised else "" if text == "10" else f"_{text}"
    return large, indexed


def _lines(page):
    bars, roots, signs = [], [], []
    for points in _strokes(page):
        xs, ys = zip(*points, strict=True)
        if len(points) == 5:
            roots.append(points)
        elif ys[0] == ys[-1]:
            bars.append(points)
        else:
            sign = "|" if len(points) == 2 else "(" if xs[len(xs) // 2] < xs[0] else ")"
            signs.append(Item(sign, min(xs), max(xs), min(ys), bottom=max(ys)))
    items, cubes = _attach_scripts(list(_glyphs(page)), signs, roots)
    items += signs
    # From the inside outward: whatever a bar or a radical holds is narrower than it.
    for points in sorted(bars + roots, key=lambda points: points[-1][0] - points[0][0]):
        left, (right, level) = points[0][0], points[-1]
        beneath = [item for item in items if left - 0.1 < item.left < right]
        baselines = [item.y for item in beneath if item.bottom is None]
        low = min(y for y in baselines if y > level)
        used = [item for item in beneath if item.on(low)]
        if len(points) == 5:
            text, y = f"{'cbrt' if points in cubes else 'sqrt'}({_joined(used)})", low
        else:
            high = max(y for y in baselines if y < level)
            above = [item for item in beneath if item.on(high)]
            text, y, used = f"[({_joined(above)})/({_joined(used)})]", level + 0.315 * SIZE, used + above
        items = [item for item in items if item not in used] + [Item(text, left, right, y)]
    rows = []
    for y in sorted(item.y for item in items if item.bottom is None):
        if not rows or y - rows[-1] > 0.3:
            rows.append(y)
    margin, lines = min((item.left for item in items), default=0), []
    for y in rows:
        row = [item for item in items if item.on(y)]
        if min(item.left for item in row) < margin + 1:
            lines.append([])
        lines[-1].append(row)
    # A later row of the same line counts as further to the right.
    return [
        _joined([Item(i.text, i.left + 1000 * n, 0, i.y) for n, row in enumerate(line) for i in row]) for line in lines
    ]


def _value(text):
    """The number that a text of figures, signs and functions gives, or None if it holds anything else."""
    text = re.sub(_NUMBER, lambda found: f"({found[0].replace('×10', 'E').translate(_RAISED)})", text)
    text = text.translate(str.maketrans("−×[]", "-*()"))
    if re.search(r"[^-+*/(),.\dE ]|(?<!\d)E", re.sub("|".join(sorted(_FUNCTIONS, reverse=True)), "", text)):
        return None
    return eval(text, {"__builtins__": {}}, _FUNCTIONS)


def substituted_lines(pdf):
    """Each as (the line, what its printed numbers give, its printed result in the same units)."""
    for page in pypdfium2.PdfDocument(pdf):
        for line in _lines(page):
            sides = [side.strip() for side in line.split("=")]
            for side, following in pairwise(sides[1:]):
                result = re.fullmatch(rf"(−?{_NUMBER})(?: (\S+))?", following)
                if result and (value := _value(side)) is not None:
                    yield line, value, _value(result[1]) * _UNITS.get(result[2], 1)
                    break
