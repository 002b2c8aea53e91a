/** The iterations behind the solvers. Not part of the public API. */
@NullMarked
package org.fluidflow.solvers.internal;

import org.jspecify.annotations.NullMarked;
