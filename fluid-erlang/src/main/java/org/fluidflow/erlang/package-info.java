/** Horizons, and the block-Toeplitz matrices of the Erlangization method. */
@NullMarked
package org.fluidflow.erlang;

import org.jspecify.annotations.NullMarked;
