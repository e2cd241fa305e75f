#!/usr/bin/env python3
"""Times the release binary beside each peer and checks that the answers are equal.

    FLINT=PREFIX python3 benches/peers/run.py [PATTERN]     only the rows that match PATTERN

PREFIX is where a FLINT 3 built for this processor is installed. RUNS sets the number of runs.
Exits with 1 if an answer differs, and with an error if a peer is missing.
"""
import dataclasses
import functools
import hashlib
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import time

HERE = pathlib.Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BINARY = ROOT / "target/release/contfrac"
RUNS = int(os.environ.get("RUNS", 5))
SCRATCH = tempfile.TemporaryDirectory()
# contfrac's name for each, the processor's, and the compiler's.
INSTRUCTION_SETS = [("sse4.2", "sse4_2", "x86-64-v2"), ("avx2", "avx2", "x86-64-v3"), ("avx512", "avx512_vbmi2", "x86-64-v4")]
# The number, the power of ten of its terms, and the most that the ratio should be.
EXPANSIONS = [
    ("pi", 6, 0.6), ("pi", 7, 0.6), ("cbrt(2)", 6, 0.6), ("ln(2)", 6, 0.6), ("exp(pi)", 6, 0.8), ("catalan", 6, 0.8),
    ("sin(1)", 6, 0.17), ("log2(3)", 6, 0.8), ("ln(pi)", 6, 0.8), ("atan(2)", 6, 0.8), ("gamma", 6, 0.8), ("zeta(3)", 6, 0.8),
]
SPECIAL = "khinchin glaisher gamma(1/7) gamma(sqrt(2)) zeta(5) zeta(1/2) erf(1) agm(1,2) lambertw(2) besselj(0,1) besseli(1,2)"
EXPANSIONS += [(number, 4, 3) for number in SPECIAL.split()]


@dataclasses.dataclass(order=True)
class Run:
    seconds: float
    megabytes: float
    answer: str


@dataclasses.dataclass
class Row:
    work: str
    peer: str
    commands: object
    """Gives the peer's commands, of which the fastest counts."""
    goal: float


def once(command, times_itself=False, instructions=""):
    environment = {**os.environ, "CONTFRAC_SIMD": instructions}
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        began = time.perf_counter()
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, env=environment)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - began
        output.seek(0), errors.seek(0)
        if status:
            sys.exit(f"{command} failed: {errors.read().decode()}")
        answer = hashlib.file_digest(output, "sha256").hexdigest()
        return Run(float(errors.read()) if times_itself else seconds, usage.ru_maxrss / 1000, answer)


@functools.cache
def compiled(source, *flags):
    program = tempfile.mktemp(dir=SCRATCH.name)
    subprocess.run(["cc", "-O3", "-march=native", HERE / source, "-o", program, *flags, "-lm"], check=True)
    return program


def flint(number, count):
    prefix = os.environ.get("FLINT") or sys.exit("set FLINT to the prefix of a native FLINT")
    libraries = [f"-I{prefix}/include", f"-L{prefix}/lib", f"-Wl,-rpath,{prefix}/lib", "-lflint", "-lmpfr", "-lgmp"]
    return [(compiled("flint.c", *libraries), number, str(count), str(threads)) for threads in {1, os.cpu_count()}]


def pari(program):
    script = pathlib.Path(tempfile.mktemp(dir=SCRATCH.name))
    script.write_text(program + "; quit\n")
    return [("gp", "-q", "-f", "-s", "1G", script)]


def scalar(first, last):
    return [(compiled("scalar.c"), str(first), str(last))]


def present_instruction_sets():
    flags = pathlib.Path("/proc/cpuinfo").read_text().split()
    return [(name, architecture) for name, flag, architecture in INSTRUCTION_SETS if flag in flags]


def rows():
    for number, power, goal in EXPANSIONS:
        yield Row(f"expand {number} -n 10^{power}", "FLINT", functools.partial(flint, number, 10**power), goal)
    unit = 'u = quadunit(4*(10^14+31)); if(norm(u) < 0, u = u^2); print(real(u), " ", imag(u))'
    yield Row("pell 10^14+31", "PARI/GP", lambda: pari(unit), 0.5)
    yield Row("period 1..10^7 --records", "scalar C", lambda: scalar(1, 10**7), 0.05)
    yield Row("period 10^18+3", "scalar C", lambda: scalar(10**18 + 3, 10**18 + 3), 0.10)


def ours(work, instructions=""):
    return once([BINARY, *work.split(), "--format", "plain"], instructions=instructions)


def best_of_ours(work, instructions=""):
    return min(ours(work, instructions) for _ in range(RUNS))


def compare(row):
    """The peer and each instruction set take turns, so that a busy spell slows them all."""
    theirs = []
    by_set = {name: [] for name, _ in present_instruction_sets()}
    for _ in range(RUNS):
        theirs += [once(command, times_itself=row.peer == "FLINT") for command in row.commands()]
        for name, runs in by_set.items():
            runs.append(ours(row.work, name))
    they = min(theirs)
    all_ours = [run for runs in by_set.values() for run in runs]
    agree = all(run.answer == they.answer for run in all_ours)
    ratios = [f"{min(runs).seconds / they.seconds:.2g}" if agree else "ANSWERS DIFFER" for runs in by_set.values()]
    our_memory = max(run.megabytes for run in all_ours)
    print_cells(f"`{row.work}`", f"{row.peer} {they.seconds:.3f} s", *ratios, row.goal, f"{our_memory:.0f} MB", f"{they.megabytes:.0f} MB")
    return agree


def print_cells(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def lanes():
    """Nanoseconds for a step of half a period on one core, beside the bare loop's."""
    summary = subprocess.run([BINARY, "period", "1..10^7", "--summary", "--format", "plain"], capture_output=True, check=True)
    steps = int(summary.stdout.split()[2]) / 2
    for name, architecture in present_instruction_sets():
        bare = subprocess.run([compiled("bare_loop.c", f"-march={architecture}")], capture_output=True, check=True)
        step = best_of_ours("period 1..10^7 --records", name).seconds * os.cpu_count() / steps * 1e9
        print(f"{name}: {step:.2f} ns a step on a core; the bare loop {float(bare.stdout):.2f} ns")
    print(f"all rows over --records: {best_of_ours('period 1..10^7').seconds / best_of_ours('period 1..10^7 --records').seconds:.2f}")


def class_numbers():
    first, last = 10**7, 10**7 + 5000
    we = best_of_ours(f"period {first}..{last} --columns class")
    [command] = pari(f"for(d = {first}, {last}, if(!issquare(d), quadclassunit(4*d)))")
    they = min(once(command) for _ in range(RUNS))
    print(f"class numbers: {we.seconds:.2f} s, PARI/GP {they.seconds:.2f} s, ratio {we.seconds / they.seconds:.2f}")


def main():
    pattern = re.compile("".join(sys.argv[1:2]))
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    print(re.search(r"model name.*: (.*)", pathlib.Path("/proc/cpuinfo").read_text())[1], f"with {os.cpu_count()} cores\n")
    titles = ["work", "peer", *(f"`{name}`" for name, _ in present_instruction_sets()), "goal", "our memory", "peer's"]
    print_cells(*titles)
    print("|---" * len(titles) + "|")
    agreements = [compare(row) for row in rows() if pattern.search(row.work)]
    for extra in (lanes, class_numbers):
        if pattern.search(extra.__name__):
            extra()
    return int(not all(agreements))


if __name__ == "__main__":
    sys.exit(main())
