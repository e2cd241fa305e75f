/* flint NAME COUNT THREADS: so many terms of a constant, by Arb and FLINT's half-gcd.
 * The terms go to standard output, and the seconds that they took to standard error. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <flint/arb.h>
#include <flint/arb_hypgeom.h>
#include <flint/fmpq.h>
#include <flint/fmpz_vec.h>

static const char *wanted;
static int is(const char *name) { return strcmp(name, wanted) == 0; }

/* By the names that contfrac has for them. */
static void enclose(arb_t x, slong bits) {
    arb_t one, two, other;
    arb_init(one), arb_init(two), arb_init(other);
    arb_set_ui(one, 1), arb_set_ui(two, 2);
    if (is("pi")) arb_const_pi(x, bits);
    else if (is("ln(2)")) arb_const_log2(x, bits);
    else if (is("gamma")) arb_const_euler(x, bits);
    else if (is("zeta(3)")) arb_const_apery(x, bits);
    else if (is("catalan")) arb_const_catalan(x, bits);
    else if (is("khinchin")) arb_const_khinchin(x, bits);
    else if (is("glaisher")) arb_const_glaisher(x, bits);
    else if (is("cbrt(2)")) arb_root_ui(x, two, 3, bits);
    else if (is("sin(1)")) arb_sin(x, one, bits);
    else if (is("atan(2)")) arb_atan(x, two, bits);
    else if (is("exp(pi)")) arb_const_pi(other, bits), arb_exp(x, other, bits);
    else if (is("ln(pi)")) arb_const_pi(other, bits), arb_log(x, other, bits);
    else if (is("log2(3)")) arb_const_log2(other, bits), arb_log_ui(x, 3, bits), arb_div(x, x, other, bits);
    else if (is("gamma(1/7)")) {
        fmpq_t seventh;
        fmpq_init(seventh), fmpq_set_si(seventh, 1, 7), arb_gamma_fmpq(x, seventh, bits);
    }
    else if (is("gamma(sqrt(2))")) arb_sqrt_ui(other, 2, bits), arb_gamma(x, other, bits);
    else if (is("zeta(5)")) arb_zeta_ui(x, 5, bits);
    else if (is("zeta(1/2)")) arb_div_ui(other, one, 2, bits), arb_zeta(x, other, bits);
    else if (is("erf(1)")) arb_hypgeom_erf(x, one, bits);
    else if (is("agm(1,2)")) arb_agm(x, one, two, bits);
    else if (is("lambertw(2)")) arb_lambertw(x, two, 0, bits);
    else if (is("besselj(0,1)")) arb_hypgeom_bessel_j(x, other, one, bits);
    else if (is("besseli(1,2)")) arb_hypgeom_bessel_i(x, one, two, bits);
    else exit(2);
}

static double now(void) {
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    return clock.tv_sec + clock.tv_nsec * 1e-9;
}

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    wanted = argv[1];
    slong count = atol(argv[2]);
    flint_set_num_threads(atoi(argv[3]));
    fmpz *terms = _fmpz_vec_init(count);
    arb_t x;
    fmpq_t midpoint, rest;
    arb_init(x), fmpq_init(midpoint), fmpq_init(rest);

    double began = now();
    enclose(x, count * 3.45 + 2000);
    arf_get_fmpq(midpoint, arb_midref(x));
    count = fmpq_get_cfrac(terms, rest, midpoint, count);
    fprintf(stderr, "%f\n", now() - began);

    for (slong row = 0; row < count; row++) fmpz_print(terms + row), putchar('\n');
    return 0;
}
