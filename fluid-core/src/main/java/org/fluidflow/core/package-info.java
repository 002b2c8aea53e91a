/** Immutable matrices, and the settings that say where and how a computation runs. */
@NullMarked
package org.fluidflow.core;

import org.jspecify.annotations.NullMarked;
