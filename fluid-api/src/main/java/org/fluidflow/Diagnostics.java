package org.fluidflow;

import java.util.List;

/**
 * How a result was computed.
 *
 * @param backend which code did the linear algebra
 * @param seconds the whole computation, without the loading of libraries
 * @param nodes how many nodes of a transform, or blocks of a series, it took; 0 if it took none
 * @param warnings what the caller should know, such as an error above the tolerance
 */
public record Diagnostics(String method, String backend, double seconds, long nodes, List<String> warnings) {
    public Diagnostics {
        warnings = List.copyOf(warnings);
    }
}
