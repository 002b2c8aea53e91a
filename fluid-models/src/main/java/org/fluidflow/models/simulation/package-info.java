/** An event-driven simulator of fluid models, which shares no formula with the solvers. Start at {@code Simulator}. */
@NullMarked
package org.fluidflow.models.simulation;

import org.jspecify.annotations.NullMarked;
