/** What all commands share: their arguments, their results and their failures. */
@NullMarked
package org.fluidflow.cli.internal.call;

import org.jspecify.annotations.NullMarked;
