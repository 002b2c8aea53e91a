/* The product of small matrices, vectorised across problems. */
#ifndef FLUID_PRODUCT_LANES_H
#define FLUID_PRODUCT_LANES_H

#include "entry.h"

/* Sixteen accumulators fit the 32 registers of AVX-512; the others have half as many. */
#define TILE_ROWS (LANES == 8 ? 4 : 2)
#define PANEL TILE_ROWS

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

#endif
