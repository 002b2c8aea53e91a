/** Matrix formulas recorded once, and then run in any arithmetic. Not part of the public API. */
@NullMarked
package org.fluidflow.core.internal.program;

import org.jspecify.annotations.NullMarked;
