/** Helpers that the modules share. Not part of the public API. */
@NullMarked
package org.fluidflow.core.internal;

import org.jspecify.annotations.NullMarked;
