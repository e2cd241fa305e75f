#!/usr/bin/env python3
"""Makes every picture in this folder from the real binary:  python3 screenshots/make.py

Needs tmux, Pillow and the DejaVu fonts. The binary runs in tmux, and what tmux shows is painted.
"""
import itertools
import os
import pathlib
import re
import shlex
import subprocess
import tempfile
import time

from PIL import Image, ImageColor, ImageDraw, ImageFont

HERE = pathlib.Path(__file__).resolve().parent
BINARY = HERE.parent / "target/release/contfrac"
WIDTH, HEIGHT, MARGIN = 10, 20, 12
DARK = {"back": "#14161c", "fore": "#dcdfe6", 31: "#f07178", 32: "#8fd18a", 35: "#d79bf0", 36: "#5fc6d6"}
LIGHT = {"back": "#ffffff", "fore": "#1c1e24", 31: "#c4262e", 32: "#1a7f37", 35: "#9a2db5", 36: "#0a7f92"}

# Name, columns and rows, palette, the number, and the keys to press.
STILLS = [
    ("explore", (80, 24), DARK, "sqrt(61)", ["g", "10", "Enter"]),
    ("explore-large", (170, 46), DARK, "pi", ["Down", "Down", "Down"]),
    ("circles", (100, 32), DARK, "sqrt(2)", ["Down", "Left"]),
    ("projector", (60, 18), DARK, "sqrt(991)", ["Down"]),
    ("decay", (80, 24), DARK, "pi", ["g", "10^6", "Enter"]),
    ("explore-light", (80, 24), LIGHT, "f64(pi)", ["g", "13", "Enter"]),
    ("periods", (110, 36), DARK, "sqrt(9739)", ["2", "g", "1..100000", "Enter"]),
    ("williams", (110, 36), DARK, "pi", ["2", "c", "g", "46257585588439", "Enter"]),
    ("approximate", (100, 30), DARK, "pi", ["3", "g", "5", "Enter", "Home"]),
    ("statistics", (100, 30), DARK, "pi", ["4", "p", "p"]),
    ("forms", (120, 36), DARK, "1", ["5", "Left", "Left", "Left", "Left", "Down", "Down", "Down", "Down"]),
    ("uses", (100, 24), DARK, "pi", ["6"]),
]
ANIMATION = [
    ([], 1800), (["/"], 400), (["p"], 250), (["i"], 900), (["Enter"], 400), (["Down"], 300), (["Down"], 300),
    (["Down"], 1500), (["g"], 300), (["453293"], 700), (["Enter"], 2200), (["2"], 1200), (["n"], 600),
    (["n"], 600), (["-", "-", "-"], 1600), (["4"], 1800), (["6"], 1800),
]


class Terminal:
    """The binary in a tmux server of its own."""

    def __init__(self, size, *arguments, **environment):
        self.size, self.home = size, tempfile.TemporaryDirectory()
        environment = {"LC_ALL": "C.UTF-8", "NO_COLOR": "", "XDG_STATE_HOME": self.home.name, **environment}
        command = ["env", *(f"{name}={value}" for name, value in environment.items()), str(BINARY), *arguments]
        self.tmux("-f", os.devnull, "new-session", "-d", "-x", str(size[0]), "-y", str(size[1]), shlex.join(command))
        self.settle()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.tmux("kill-server")
        self.home.cleanup()

    def tmux(self, *arguments):
        command = ["tmux", "-u", "-S", f"{self.home.name}/socket", *arguments]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    def settle(self):
        """Waits until the screen has stopped changing and no work is shown."""
        last = None
        for _ in range(200):
            time.sleep(0.15)
            now = self.tmux("capture-pane", "-p")
            if now == last and "Esc cancel" not in now:
                break
            last = now

    def press(self, keys):
        for key in keys:
            self.tmux("send-keys", "--", key)
            self.settle()

    def picture(self, palette):
        return paint(self.tmux("capture-pane", "-p", "-e", "-N"), self.size, palette)


def cells(text):
    """Each character with its column, row, colour and attributes."""
    colour, attributes = None, set()
    for row, line in enumerate(text.split("\n")):
        column = 0
        for codes, character in re.findall(r"\x1b\[([\d;]*)m|(.)", line):
            if character:
                yield column, row, character, colour, attributes
                column += 1
                continue
            for code in map(int, re.sub(r"38;5;(\d)", r"3\1", codes or "0").split(";")):
                if code in (0, 39) or 30 <= code <= 37:
                    colour = code
                cleared = {0: attributes, 22: {1, 2}}.get(code, {code - 20})
                attributes = attributes - cleared | ({code} if 0 < code < 10 else set())


def draw_shape(draw, x, y, character, colour):
    """Blocks and braille, which must fill their cell exactly; False for any other character."""
    code = ord(character)
    if 0x2581 <= code <= 0x2588:
        draw.rectangle([x, y + HEIGHT - (code - 0x2580) * HEIGHT // 8, x + WIDTH - 1, y + HEIGHT - 1], colour)
    elif 0x2589 <= code <= 0x258F:
        draw.rectangle([x, y, x + (0x2590 - code) * WIDTH // 8 - 1, y + HEIGHT - 1], colour)
    elif 0x2591 <= code <= 0x2593:
        for across, down in itertools.product(range(WIDTH), range(HEIGHT)):
            if (0, 2, 3, 1)[across % 2 + down % 2 * 2] < code - 0x2590:
                draw.point((x + across, y + down), colour)
    elif 0x2800 <= code <= 0x28FF:
        for bit, (across, down) in enumerate([(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]):
            if code >> bit & 1:
                left, top = x + 1 + across * 5, y + 1 + down * 5
                draw.ellipse([left, top, left + 2, top + 2], colour)
    else:
        return False
    return True


def paint(text, size, palette):
    image = Image.new("RGB", (size[0] * WIDTH + 2 * MARGIN, size[1] * HEIGHT + 2 * MARGIN), palette["back"])
    draw, rgb = ImageDraw.Draw(image), ImageColor.getrgb
    fonts = [ImageFont.truetype(f"DejaVuSansMono{weight}.ttf", 17) for weight in ("", "-Bold")]
    fallback = ImageFont.truetype("DejaVuSans.ttf", 15)
    for column, row, character, colour, attributes in cells(text):
        x, y = MARGIN + column * WIDTH, MARGIN + row * HEIGHT
        fore, back = rgb(palette.get(colour, palette["fore"])), rgb(palette["back"])
        if 2 in attributes:
            fore = tuple((3 * f + 2 * b) // 5 for f, b in zip(fore, back))
        if 7 in attributes:
            draw.rectangle([x, y, x + WIDTH - 1, y + HEIGHT - 1], fore)
            fore = back
        if not draw_shape(draw, x, y, character, fore):
            draw.text((x, y + 16), character, fore, fallback if character == "⏎" else fonts[1 in attributes], "ls")
        if 4 in attributes:
            draw.line([x, y + HEIGHT - 2, x + WIDTH - 1, y + HEIGHT - 2], fore)
    return image


def main():
    subprocess.run(["cargo", "build", "--release"], cwd=HERE.parent, check=True)
    for name, size, palette, number, keys in STILLS:
        with Terminal(size, number) as terminal:
            terminal.press(keys)
            terminal.picture(palette).quantize(128).save(HERE / f"{name}.png", optimize=True)
    frames = []
    with Terminal((80, 24)) as terminal:
        for keys, _ in ANIMATION:
            terminal.press(keys)
            frames.append(terminal.picture(DARK).quantize(64))
    durations = [duration for _, duration in ANIMATION]
    frames[0].save(HERE / "demo.gif", save_all=True, append_images=frames[1:], duration=durations, loop=0)


if __name__ == "__main__":
    main()
