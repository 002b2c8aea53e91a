/** From a transform to a horizon, by nodes and weights. Not part of the public API. */
@NullMarked
package org.fluidflow.erlang.internal.contour;

import org.jspecify.annotations.NullMarked;
