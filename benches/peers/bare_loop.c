/* The recurrence of a period in eight vectors of floats, with no test for its end and no refilling.
 * It prints the nanoseconds that one lane's step takes: the floor for the sweep on one core. */
#include <immintrin.h>
#include <stdio.h>
#include <time.h>

#if defined __AVX512F__
typedef __m512 vector;
#define FLOOR _mm512_floor_ps
#elif defined __AVX2__
typedef __m256 vector;
#define FLOOR _mm256_floor_ps
#else
typedef __m128 vector;
#define FLOOR _mm_floor_ps
#endif

enum { VECTORS = 8, WIDTH = sizeof(vector) / sizeof(float), STEPS = 20000000, ROOT = 3162 };

int main(void) {
    vector p[VECTORS], q[VECTORS], q_before[VECTORS];
    for (int i = 0; i < VECTORS; i++)
        for (int lane = 0; lane < WIDTH; lane++)
            p[i][lane] = ROOT, q[i][lane] = 2 + i * WIDTH + lane, q_before[i][lane] = 1;
    clock_t began = clock();
    for (int step = 0; step < STEPS; step++)
        for (int i = 0; i < VECTORS; i++) {
            vector term = FLOOR((p[i] + (float)ROOT) / q[i]);
            vector next_p = term * q[i] - p[i], next_q = q_before[i] + term * (p[i] - next_p);
            q_before[i] = q[i], q[i] = next_q, p[i] = next_p;
        }
    double seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
    printf("%f\n", seconds * 1e9 / STEPS / VECTORS / WIDTH);
    /* The result keeps the loop alive. */
    vector all = p[0];
    for (int i = 1; i < VECTORS; i++) all += p[i];
    return all[0] < 0;
}
