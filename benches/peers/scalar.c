/* scalar FIRST LAST: the record period lengths of sqrt(D), on one thread and one D at a time.
 * It walks half of each period with one 32-bit division a step, so D must be below 2^62. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static long long length_of(long long d) {
    long long floor_root = (long long)sqrtl((long double)d);
    floor_root -= floor_root * floor_root > d;
    uint32_t r = floor_root, m = r, below = 1, here = d - floor_root * floor_root;
    if (here == 0) return 0;
    long long half_steps = 1;
    while (here != below) {
        uint32_t term = (r + m) / here, moved = term * here - m, above = below + term * (m - moved);
        if (moved == m) return half_steps + 1;
        half_steps += 2;
        below = here;
        here = above;
        m = moved;
    }
    return half_steps;
}

int main(int count, char **words) {
    if (count != 3) return 2;
    long long longest = -1;
    for (long long d = atoll(words[1]), last = atoll(words[2]); d <= last; d++) {
        long long length = length_of(d);
        if (length <= longest) continue;
        longest = length;
        printf("%lld %lld\n", d, length);
    }
    return 0;
}
