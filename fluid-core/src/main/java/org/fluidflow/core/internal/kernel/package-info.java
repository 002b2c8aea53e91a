/** The back ends: everything that multiplies blocks or calls native code. Not part of the public API. */
@NullMarked
package org.fluidflow.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
