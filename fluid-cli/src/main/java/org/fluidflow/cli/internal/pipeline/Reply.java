package org.fluidflow.cli.internal.pipeline;

import java.nio.charset.StandardCharsets;
import org.fluidflow.cli.internal.call.Failure;
import org.fluidflow.io.Report;
import org.fluidflow.io.internal.TreeText;

/** The line that answers a job or a point: some fields that say which it is, then a result or an error. */
public record Reply(String line, boolean failed) {
    /** {@code heading} holds the first fields as JSON, without braces. */
    static Reply of(String heading, Report result) {
        String json = result.toText(Report.Format.JSON_LINE).stripTrailing();
        return new Reply("{" + heading + ",\"result\":" + json + "}\n", false);
    }

    static Reply of(String heading, Failure failure) {
        return new Reply(
                "{" + heading + ",\"error\":{\"exitCode\":" + failure.exitCode() + ",\"message\":"
                        + TreeText.quoted(failure.message()) + "}}\n",
                true);
    }

    byte[] bytes() {
        return line.getBytes(StandardCharsets.UTF_8);
    }
}
