package org.fluidflow.erlang.internal.series;

/** What an exponential aims at. A size, epsilon or degree of 0 is to be chosen; squarings go with the degree. */
public record Tuning(double tolerance, int size, double epsilon, int degree, int squarings, boolean entrywise) {
    public static Tuning to(double tolerance) {
        return new Tuning(tolerance, 0, 0, 0, 0, false);
    }
}
