/* Products and solves of small complex matrices, one problem in each lane. Matrices are row-major. */
#ifndef FLUID_LANES_H
#define FLUID_LANES_H

#include "vector.h"

typedef struct {
    vec re, im;
} entry;

/* Sixteen accumulators fit the 32 registers of AVX-512; the others have half as many. */
#define TILE_ROWS (LANES == 8 ? 4 : 2)

enum update { ASSIGN, ADD, SUBTRACT };

INLINE entry real(vec x) { return (entry){x, splat(0)}; }
INLINE entry plus(entry a, entry b) { return (entry){a.re + b.re, a.im + b.im}; }
INLINE entry minus(entry a, entry b) { return (entry){a.re - b.re, a.im - b.im}; }
INLINE entry times(entry a, entry b) { return (entry){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re}; }
INLINE entry scaled(entry a, vec factor) { return (entry){a.re * factor, a.im * factor}; }
INLINE entry pick(mask m, entry a, entry b) { return (entry){choose(m, a.re, b.re), choose(m, a.im, b.im)}; }
INLINE vec size(entry a) { return absolute(a.re) + absolute(a.im); }
INLINE vec modulus(entry a) { return root(a.re * a.re + a.im * a.im); }

INLINE entry less_product(entry c, entry a, entry b) {
    return (entry){c.re - a.re * b.re + a.im * b.im, c.im - a.re * b.im - a.im * b.re};
}

/* Scaled first, so that the squares stay in range in any units. */
INLINE entry reciprocal(entry a) {
    vec unit = 1 / size(a);
    a = scaled(a, unit);
    vec factor = unit / (a.re * a.re + a.im * a.im);
    return (entry){a.re * factor, -a.im * factor};
}

INLINE void copy(int rows, int cols, const entry *from, int from_stride, entry *to, int to_stride) {
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < cols; j++) to[i * to_stride + j] = from[i * from_stride + j];
}

INLINE void fill_diagonal(int n, entry *a, entry value) {
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) a[i * n + j] = i == j ? value : real(splat(0));
}

INLINE void add_diagonal(int n, entry *a, entry value) {
    for (int i = 0; i < n; i++) a[i * n + i] = plus(a[i * n + i], value);
}

/* The largest row sum of |re| + |im|: within a factor of sqrt(2) above the infinity norm. */
INLINE vec norm(int rows, int cols, const entry *a) {
    vec largest = splat(0);
    for (int i = 0; i < rows; i++) {
        vec sum = splat(0);
        for (int j = 0; j < cols; j++) sum += size(a[i * cols + j]);
        largest = larger(largest, sum);
    }
    return largest;
}

INLINE void product_tile(int rows, int cols, enum update update, int inner, const entry *a, int a_stride,
                         const entry *b, int b_stride, entry *c, int c_stride) {
    entry sum[4][2];
    UNROLL for (int i = 0; i < rows; i++)
        UNROLL for (int j = 0; j < cols; j++) sum[i][j] = real(splat(0));
    for (int k = 0; k < inner; k++) {
        UNROLL for (int i = 0; i < rows; i++) {
            entry x = a[i * a_stride + k];
            UNROLL for (int j = 0; j < cols; j++) {
                entry y = b[k * b_stride + j];
                sum[i][j].re += x.re * y.re;
                sum[i][j].im += x.re * y.im;
                sum[i][j].re -= x.im * y.im;
                sum[i][j].im += x.im * y.re;
            }
        }
    }
    UNROLL for (int i = 0; i < rows; i++)
        UNROLL for (int j = 0; j < cols; j++) {
            entry *to = &c[i * c_stride + j];
            *to = update == ASSIGN ? sum[i][j] : update == ADD ? plus(*to, sum[i][j]) : minus(*to, sum[i][j]);
        }
}

INLINE void product_rows(int rows, int cols, enum update update, int inner, const entry *a, int a_stride,
                         const entry *b, int b_stride, entry *c, int c_stride) {
    int j = 0;
    for (; j + 2 <= cols; j += 2) product_tile(rows, 2, update, inner, a, a_stride, b + j, b_stride, c + j, c_stride);
    if (j < cols) product_tile(rows, 1, update, inner, a, a_stride, b + j, b_stride, c + j, c_stride);
}

/* c = ab, c += ab or c -= ab. c overlaps neither a nor b. */
static void product(enum update update, int rows, int cols, int inner, const entry *a, int a_stride, const entry *b,
                    int b_stride, entry *c, int c_stride) {
    for (int i = 0; i < rows;) {
        const entry *from = a + i * a_stride;
        entry *to = c + i * c_stride;
        if (i + TILE_ROWS <= rows) {
            product_rows(TILE_ROWS, cols, update, inner, from, a_stride, b, b_stride, to, c_stride);
            i += TILE_ROWS;
        } else if (i + 2 <= rows) {
            product_rows(2, cols, update, inner, from, a_stride, b, b_stride, to, c_stride);
            i += 2;
        } else {
            product_rows(1, cols, update, inner, from, a_stride, b, b_stride, to, c_stride);
            i++;
        }
    }
}

/* The same, for matrices with no gaps between their rows. */
INLINE void multiply(enum update update, int rows, int cols, int inner, const entry *a, const entry *b, entry *c) {
    product(update, rows, cols, inner, a, inner, b, cols, c, cols);
}

INLINE void swap_where(mask m, int length, entry *a, entry *b) {
    for (int j = 0; j < length; j++) {
        entry first = a[j];
        a[j] = pick(m, b[j], first);
        b[j] = pick(m, first, b[j]);
    }
}

/* Threshold pivoting, each lane for itself. Most matrices here are diagonally dominant and pay only for the test. */
INLINE void pivot(int n, int cols, int k, entry *a, entry *b) {
    vec enough = 2 * size(a[k * n + k]);
    mask weak = {0};
    for (int i = k + 1; i < n; i++) weak |= (mask)(size(a[i * n + k]) > enough);
    if (!any(weak)) return;
    for (int i = k + 1; i < n; i++) {
        mask better = weak & (mask)(size(a[i * n + k]) > size(a[k * n + k]));
        if (!any(better)) continue;
        swap_where(better, n, a + k * n, a + i * n);
        swap_where(better, cols, b + k * cols, b + i * cols);
    }
}

INLINE void subtract_row(int length, entry factor, const entry *from, entry *to) {
    for (int j = 0; j < length; j++) to[j] = less_product(to[j], factor, from[j]);
}

/* Overwrites b with the solution of ax = b, and a with its factors. Both work in panels of TILE_ROWS, so that most
 * of the arithmetic is in products. */
static void solve(int n, int cols, entry *a, entry *b) {
    for (int first = 0; first < n; first += TILE_ROWS) {
        int end = least(n, first + TILE_ROWS);
        entry *left = a + first * n;
        if (first) product(SUBTRACT, n - first, end - first, first, left, n, a + first, n, left + first, n);
        for (int k = first; k < end; k++) {
            pivot(n, cols, k, a, b);
            entry inverse = a[k * n + k] = reciprocal(a[k * n + k]);
            for (int i = k + 1; i < n; i++) {
                a[i * n + k] = times(a[i * n + k], inverse);
                subtract_row(end - k - 1, a[i * n + k], a + k * n + k + 1, a + i * n + k + 1);
            }
        }
        if (first) {
            product(SUBTRACT, end - first, n - end, first, left, n, a + end, n, left + end, n);
            product(SUBTRACT, end - first, cols, first, left, n, b, cols, b + first * cols, cols);
        }
        for (int i = first + 1; i < end; i++)
            for (int k = first; k < i; k++) {
                subtract_row(n - end, a[i * n + k], a + k * n + end, a + i * n + end);
                subtract_row(cols, a[i * n + k], b + k * cols, b + i * cols);
            }
    }
    for (int end = n; end > 0; end -= TILE_ROWS) {
        int first = end > TILE_ROWS ? end - TILE_ROWS : 0;
        entry *unsolved = b + first * cols;
        if (end < n) product(SUBTRACT, end - first, cols, n - end, a + first * n + end, n, b + end * cols, cols, unsolved, cols);
        for (int i = end - 1; i >= first; i--) {
            for (int k = i + 1; k < end; k++) subtract_row(cols, a[i * n + k], b + k * cols, b + i * cols);
            for (int j = 0; j < cols; j++) b[i * cols + j] = times(b[i * cols + j], a[i * n + i]);
        }
    }
}

#endif
