/** Many questions in one process: batches of jobs, sweeps over grids, and the files that sweeps leave. */
@NullMarked
package org.fluidflow.cli.internal.pipeline;

import org.jspecify.annotations.NullMarked;
