/** The facade: start from {@link org.fluidflow.Fluid}. */
@NullMarked
package org.fluidflow;

import org.jspecify.annotations.NullMarked;
