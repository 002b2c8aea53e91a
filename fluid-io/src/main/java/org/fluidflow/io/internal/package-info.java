/** The readers of each file form, and the tree that they share. Not part of the API. */
@NullMarked
package org.fluidflow.io.internal;

import org.jspecify.annotations.NullMarked;
