"""Runs contfrac in a real terminal on a virtual display, presses keys and takes photographs.

Needs Linux, Xvfb, xdotool, Pillow, the DejaVu fonts, and xterm or kitty with Mesa's drivers.
"""
import contextlib
import os
import pathlib
import subprocess
import tempfile
import time

from PIL import ImageChops, ImageGrab

MARGIN = 12
DARK = {"back": "#14161c", "fore": "#dcdfe6", 1: "#f07178", 2: "#8fd18a", 5: "#d79bf0", 6: "#5fc6d6"}
LIGHT = {"back": "#ffffff", "fore": "#1c1e24", 1: "#c4262e", 2: "#1a7f37", 5: "#9a2db5", 6: "#0a7f92"}
# These are X's names. Anything else is typed letter by letter.
NAMED_KEYS = {"Return", "Escape", "Tab", "Up", "Down", "Left", "Right", "Home", "End", "Next", "Prior"}
# They would tell contfrac of another terminal than the one that it is in.
FOREIGN = ("TMUX", "STY", "ZELLIJ", "TERM_PROGRAM", "LC_TERMINAL", "COLORFGBG", "NO_COLOR", "WAYLAND_DISPLAY")
# Longer than contfrac ever holds a picture back.
QUIET_SECONDS = 0.35
PATIENCE_SECONDS = 120


def kitty(size, palette):
    options = {
        "font_family": "DejaVu Sans Mono", "font_size": 12.5, "remember_window_size": "no",
        "initial_window_width": f"{size[0]}c", "initial_window_height": f"{size[1]}c",
        "window_padding_width": MARGIN * 72 / 96, "placement_strategy": "top-left",
        "background": palette["back"], "foreground": palette["fore"], "dim_opacity": 0.6,
        "cursor_blink_interval": 0, "mouse_hide_wait": 0, "update_check_interval": 0,
        **{f"color{number}": colour for number, colour in palette.items() if isinstance(number, int)},
    }
    return ["kitty", "--config", "NONE", *(f"--override={name}={value}" for name, value in options.items())]


def xterm(size, palette):
    colours = [f"*color{number}: {colour}" for number, colour in palette.items() if isinstance(number, int)]
    return [
        "xterm", "-ti", "vt340", "-fa", "DejaVu Sans Mono", "-fs", "12", "-geometry", f"{size[0]}x{size[1]}+0+0",
        "-b", str(MARGIN), "-bw", "0", "-bg", palette["back"], "-fg", palette["fore"],
        *(word for colour in colours for word in ("-xrm", colour)), "-e",
    ]


TERMINALS = {"kitty": kitty, "xterm": xterm}


def is_alike(one, other):
    """Whether two photographs show the same screen. In xterm, letters leave faint fringes."""
    return all(most <= 40 for _, most in ImageChops.difference(one, other).getextrema())


def statuses(pattern):
    """The fields after the name in each of these `stat` files in /proc, for those that still exist."""
    for path in pathlib.Path("/proc").glob(pattern):
        with contextlib.suppress(OSError):
            yield path.parent.name, path.read_text().rpartition(")")[2].split()


def activity(process):
    """The processor time of a process's threads, or None if one of them is at work."""
    try:
        threads = [fields for _, fields in statuses(f"{process}/task/*/stat")]
    except OSError:
        return None
    return None if any(fields[0] in "RD" for fields in threads) else [fields[11:13] for fields in threads]


class Camera(contextlib.ExitStack):
    """A command in a terminal on a display of its own. Use it in a `with` statement."""

    def __init__(self, command, size=(80, 24), terminal="kitty", graphics="auto", palette=DARK):
        super().__init__()
        try:
            self.open(command, TERMINALS[terminal](size, palette), graphics)
        except BaseException:
            self.close()
            raise

    def start(self, command, **options):
        process = self.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL, **options))
        self.callback(process.terminate)
        return process

    def open(self, command, terminal, graphics):
        home = pathlib.Path(self.enter_context(tempfile.TemporaryDirectory()))
        server = self.start(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "2200x1300x24", "-dpi", "96", "-nolisten", "tcp", "-noreset"],
            stdout=subprocess.PIPE, text=True)
        self.display = f":{server.stdout.readline().strip()}"
        self.environment = {
            **{name: value for name, value in os.environ.items() if name not in FOREIGN},
            "DISPLAY": self.display, "LIBGL_ALWAYS_SOFTWARE": "1", "LC_ALL": "C.UTF-8",
            "XDG_STATE_HOME": str(home), "CONTFRAC_GRAPHICS": graphics,
        }
        note = home / "process"
        noting = ["sh", "-c", 'echo $$ > "$0.new"; mv "$0.new" "$0"; exec "$@"', note]
        window = self.start([*terminal, *noting, *command], env=self.environment, cwd=home)
        self.window = self.xdotool("search", "--sync", "--onlyvisible", "--class", terminal[0]).split()[0]
        self.xdotool("windowfocus", self.window, "mousemove", "2199", "1299")
        while not note.exists():
            if window.poll() is not None:
                raise RuntimeError(f"{terminal[0]} has ended")
            time.sleep(0.05)
        program = note.read_text().strip()
        self.processes = [server.pid, window.pid, program]
        self.settle()
        # The command may be a shell that has started contfrac.
        self.processes += [process for process, fields in statuses("[0-9]*/stat") if fields[1] == program]
        self.settle()

    def xdotool(self, *arguments):
        return subprocess.run(
            ["xdotool", *arguments], env=self.environment, check=True, capture_output=True, text=True,
            timeout=PATIENCE_SECONDS).stdout

    def settle(self):
        """Waits until the program, the terminal and the display have all been idle for a while."""
        began = since = time.monotonic()
        last = None
        while time.monotonic() - since < QUIET_SECONDS:
            if time.monotonic() - began > PATIENCE_SECONDS:
                raise TimeoutError("the screen does not come to rest")
            time.sleep(0.03)
            now = [activity(process) for process in self.processes]
            if None in now or now != last:
                since = time.monotonic()
            last = now

    def press(self, *keys):
        for key in keys:
            self.xdotool("key" if key in NAMED_KEYS or key.startswith("ctrl+") else "type", "--", key)
            self.settle()

    def photograph(self):
        place = dict(line.split("=") for line in self.xdotool("getwindowgeometry", "--shell", self.window).split())
        left, top, width, height = (int(place[name]) for name in ("X", "Y", "WIDTH", "HEIGHT"))
        return ImageGrab.grab((left, top, left + width, top + height), xdisplay=self.display)
