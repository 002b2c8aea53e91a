/** Sweeps and large jobs on Apache Spark. */
@NullMarked
package org.fluidflow.spark;

import org.jspecify.annotations.NullMarked;
