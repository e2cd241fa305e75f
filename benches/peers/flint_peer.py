"""flint_peer.py NUMBER COUNT THREADS: prints terms, and on standard error FLINT's own seconds.

Only the value (Arb) and its expansion (fmpq_get_cfrac) are timed. The expansion has no Python
binding, so it is called through ctypes, with FLINT's structures laid out as machine words.
"""
import ctypes
import os
import sys
import time

import flint

number, count, threads = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
folder = os.path.dirname(flint.__file__) + "/../python_flint.libs"
library = ctypes.CDLL(next(f"{folder}/{name}" for name in os.listdir(folder) if name.startswith("libflint")))
long = ctypes.c_long
ball, fraction, remainder, terms = (long * 6)(), (long * 2)(0, 1), (long * 2)(0, 1), (long * count)()
precision = long(count * 69 // 20 + 2000)
RECIPES = {
    "pi": [("arb_const_pi", precision)],
    "ln(2)": [("arb_const_log2", precision)],
    "cbrt(2)": [("arb_set_ui", long(2)), ("arb_root_ui", ball, long(3), precision)],
    "sin(1)": [("arb_set_ui", long(1)), ("arb_sin", ball, precision)],
    "exp(pi)": [("arb_const_pi", precision), ("arb_exp", ball, precision)],
}

library.flint_set_num_threads(threads)
began = time.perf_counter()
for function, *arguments in RECIPES[number]:
    getattr(library, function)(ball, *arguments)
library.arf_get_fmpq(fraction, ball)
library.fmpq_get_cfrac(terms, remainder, fraction, long(count))
print(time.perf_counter() - began, file=sys.stderr)
for start in range(0, count, 1 << 16):
    sys.stdout.write("".join(f"{term}\n" for term in terms[start : start + (1 << 16)]))
