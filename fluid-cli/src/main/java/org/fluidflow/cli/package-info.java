/** The command line. */
@NullMarked
package org.fluidflow.cli;

import org.jspecify.annotations.NullMarked;
