/** Validated, immutable descriptions of fluid models and of where they start. */
@NullMarked
package org.fluidflow.models;

import org.jspecify.annotations.NullMarked;
