/** The commands. Each turns flags into calls of the library, and its answers into a report. */
@NullMarked
package org.fluidflow.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
