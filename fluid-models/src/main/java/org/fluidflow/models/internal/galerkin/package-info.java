/** The discontinuous Galerkin scheme, which turns a level or a clock into phases. Not part of the public API. */
@NullMarked
package org.fluidflow.models.internal.galerkin;

import org.jspecify.annotations.NullMarked;
