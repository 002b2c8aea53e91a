/** Truncated power series with matrix coefficients, and their FFT methods. Not part of the public API. */
@NullMarked
package org.fluidflow.erlang.internal.series;

import org.jspecify.annotations.NullMarked;
