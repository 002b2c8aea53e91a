/** Finds the command that a call names, and runs it. */
@NullMarked
package org.fluidflow.cli.internal;

import org.jspecify.annotations.NullMarked;
