/**
 * Model files, result files and plots. A file that is wrong, unreadable or unwritable raises {@link
 * org.fluidflow.core.InvalidInputException} with its name, the place and the cause.
 */
@NullMarked
package org.fluidflow.io;

import org.jspecify.annotations.NullMarked;
