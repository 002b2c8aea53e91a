/** The soak: seeded models that are aimed at the edges, whose answers are held against independent references. */
@NullMarked
package org.fluidflow.bench.soak;

import org.jspecify.annotations.NullMarked;
