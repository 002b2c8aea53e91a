/** What the families of laws share. Not part of the public API. */
@NullMarked
package org.fluidflow.models.internal;

import org.jspecify.annotations.NullMarked;
