#!/usr/bin/env python3
"""Times the release binary beside each peer and checks that the answers are equal.

    python3 benches/peers/run.py [WORD]     only the rows whose name holds WORD

Exits with 1 if an answer differs or a peer is missing.
"""
import dataclasses
import hashlib
import importlib.util
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
import time

HERE = pathlib.Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BINARY = ROOT / "target/release/contfrac"
RUNS = 5
INSTALL = {
    "FLINT": (importlib.util.find_spec("flint"), "pip install python-flint"),
    "PARI/GP": (shutil.which("gp"), "apt-get install pari-gp"),
    "scalar C": (shutil.which("cc"), "apt-get install gcc"),
}


@dataclasses.dataclass(order=True)
class Run:
    seconds: float
    megabytes: float
    answer: str


def once(command, times_itself):
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        began = time.perf_counter()
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - began
        output.seek(0), errors.seek(0)
        if status:
            sys.exit(f"{command} failed: {errors.read().decode()}")
        answer = hashlib.file_digest(output, "sha256").hexdigest()
        return Run(float(errors.read()) if times_itself else seconds, usage.ru_maxrss / 1000, answer)


def best(*commands, times_itself=False):
    return min(once(command, times_itself) for command in commands for _ in range(RUNS))


def ours(*arguments):
    return best([BINARY, *arguments, "--format", "plain"])


def flint(number, count):
    """The better of one thread and all of them."""
    commands = ([sys.executable, HERE / "flint_peer.py", number, str(count), str(threads)] for threads in {1, os.cpu_count()})
    return best(*commands, times_itself=True)


def pari(d, scratch):
    script = scratch / "unit.gp"
    script.write_text(f'u = quadunit(4*({d})); if(norm(u) < 0, u = u^2); print(real(u), " ", imag(u)); quit\n')
    return best(["gp", "-q", "-f", "-s", "1G", script])


def scalar(first, last, scratch):
    subprocess.run(["cc", "-O3", "-march=native", HERE / "scalar.c", "-o", scratch / "scalar", "-lm"], check=True)
    return best([scratch / "scalar", str(first), str(last)])


def rows(scratch):
    """Our arguments, the peer, how to run it, and the most that the ratio should be."""
    sizes = [("pi", 6, 0.8), ("pi", 7, 0.8), ("cbrt(2)", 6, 0.9), ("ln(2)", 6, 0.9), ("sin(1)", 6, 1), ("exp(pi)", 6, 1)]
    for number, power, goal in sizes:
        yield f"expand {number} -n 10^{power}", "FLINT", lambda: flint(number, 10**power), goal
    yield "pell 10^14+31", "PARI/GP", lambda: pari("10^14+31", scratch), 0.5
    yield "period 1..10^7 --records", "scalar C", lambda: scalar(1, 10**7, scratch), 0.125
    yield "period 10^18+3", "scalar C", lambda: scalar(10**18 + 3, 10**18 + 3, scratch), 0.33


def digits_file(count, scratch):
    """Reads and expands a file of `count` digits of a fixed, disorderly number."""
    digits = hashlib.shake_128(b"digits").digest(count).translate(b"0123456789" * 25 + b"012345")
    (scratch / "digits").write_bytes(b"3.\n" + b"\n".join(digits[i : i + 50] for i in range(0, count, 50)))
    return ours("expand", f"@{scratch}/digits")


def main():
    word, failed = "".join(sys.argv[1:2]), False
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    print("| work | ours | peer | ratio | goal | our memory | peer's |\n|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        scratch = pathlib.Path(folder)
        for work, peer, run_peer, goal in filter(lambda row: word in row[0], rows(scratch)):
            present, advice = INSTALL[peer]
            if not present:
                print(f"| `{work}` | {peer} is missing: {advice} |")
                failed = True
                continue
            we, they = ours(*work.split()), run_peer()
            failed |= we.answer != they.answer
            ratio = f"{we.seconds / they.seconds:.2f}" if we.answer == they.answer else "ANSWERS DIFFER"
            times = f"{we.seconds:.2f} s | {peer} {they.seconds:.2f} s"
            print(f"| `{work}` | {times} | {ratio} | {goal} | {we.megabytes:.0f} MB | {they.megabytes:.0f} MB |", flush=True)
        if word in "scaling":
            terms = [ours("expand", "pi", "-n", count).seconds for count in ("10^6", "10^7")]
            digits = [digits_file(count, scratch).seconds for count in (10**5, 10**6)]
            print(f"\n10^7 terms of pi over 10^6: {terms[1] / terms[0]:.1f}")
            print(f"a file of 10^6 digits ({digits[1]:.2f} s) over 10^5: {digits[1] / digits[0]:.1f}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
