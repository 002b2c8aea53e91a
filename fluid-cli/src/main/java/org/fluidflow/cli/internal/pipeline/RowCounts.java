package org.fluidflow.cli.internal.pipeline;

import org.fluidflow.cli.internal.call.Console;

/** Counts the rows of a sweep that a reader should look at, since nobody reads them all. */
final class RowCounts {
    private long rows;
    private long failed;
    private long warned;
    private long unfinished;

    void add(Reply row) {
        rows++;
        failed += row.failed() ? 1 : 0;
        warned += row.hasWarnings() ? 1 : 0;
        unfinished += row.isUnfinished() ? 1 : 0;
    }

    long rows() {
        return rows;
    }

    void warn(Console console) {
        warn(console, failed, "failed; their rows say why");
        warn(console, warned, "have warnings; their rows give them under diagnostics.warnings");
        warn(console, unfinished, "met a limit of the machine; run the sweep again to compute them");
    }

    private void warn(Console console, long count, String what) {
        if (count > 0) {
            console.tell("warning: " + count + " of the " + rows + " points " + what);
        }
    }
}
