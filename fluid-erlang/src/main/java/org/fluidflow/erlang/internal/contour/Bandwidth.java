package org.fluidflow.erlang.internal.contour;

/**
 * How fast a function may still swing at a time. Sums whose nodes stop below such a frequency all give the mean over a
 * swing, and agree; so it must be known beforehand.
 *
 * @param radians an angular frequency times the time for which the swinging can have lasted
 * @param frequency an angular frequency that does not depend on that time
 * @param amplitude a bound on what swings at up to {@code frequency}, should the nodes not reach it
 */
public record Bandwidth(double radians, double frequency, double amplitude) {
    /** For a function that cannot swing. */
    public static final Bandwidth NONE = new Bandwidth(0, 0, 0);

    /** Up to this share of the top frequency, enough of a swing passes the filter to show in the differences. */
    static final double VISIBLE = 0.7;

    /** The nodes in each {@code period} that show so many radians in the time. */
    static double nodesFor(double radians, double period, double time) {
        return radians * (period / time) / (2 * Math.PI * VISIBLE);
    }
}
