/**
 * True values for the soak. These classes read a model's description and use nothing else of Fluid, and each value comes
 * with its own error.
 */
@NullMarked
package org.fluidflow.bench.reference;

import org.jspecify.annotations.NullMarked;
