/* Vectors of LANES doubles, in the compiler's portable notation. */
#ifndef FLUID_VECTOR_H
#define FLUID_VECTOR_H

#include <stdint.h>
#include <string.h>

#define INLINE static inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 16")

typedef double vec __attribute__((vector_size(8 * LANES)));
typedef int64_t mask __attribute__((vector_size(8 * LANES)));

INLINE vec splat(double x) { return x - (vec){0}; }
INLINE vec choose(mask m, vec yes, vec no) { return (vec)((m & (mask)yes) | (~m & (mask)no)); }
INLINE vec absolute(vec x) { return (vec)((mask)x & INT64_MAX); }

/* A NaN in either wins, so that a failure is never hidden by a norm. */
INLINE vec larger(vec a, vec b) { return choose((mask)(b > a) | (mask)(b != b), b, a); }

INLINE vec load(const double *from) {
    vec x;
    memcpy(&x, from, sizeof x);
    return x;
}

INLINE void store(double *to, vec x) { memcpy(to, &x, sizeof x); }

INLINE int any(mask m) {
    int64_t all = 0;
    UNROLL for (int l = 0; l < LANES; l++) all |= m[l];
    return all != 0;
}

INLINE int every(mask m) { return !any(~m); }

INLINE vec root(vec x) {
    vec y = x;
    for (int l = 0; l < LANES; l++) y[l] = __builtin_sqrt(x[l]);
    return y;
}

INLINE int least(int a, int b) { return a < b ? a : b; }

#endif
