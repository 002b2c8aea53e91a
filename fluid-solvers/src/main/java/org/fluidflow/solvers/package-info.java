/** Solvers for the Riccati equation of an M-matrix, which need no fluid model. */
@NullMarked
package org.fluidflow.solvers;

import org.jspecify.annotations.NullMarked;
