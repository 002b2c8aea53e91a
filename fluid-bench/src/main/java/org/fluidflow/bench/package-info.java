/** Benchmarks. Nothing here is API. */
@NullMarked
package org.fluidflow.bench;

import org.jspecify.annotations.NullMarked;
