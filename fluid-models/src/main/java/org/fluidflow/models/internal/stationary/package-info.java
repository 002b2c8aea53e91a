/** Long-run laws of a queue's level. Not part of the public API. */
@NullMarked
package org.fluidflow.models.internal.stationary;

import org.jspecify.annotations.NullMarked;
