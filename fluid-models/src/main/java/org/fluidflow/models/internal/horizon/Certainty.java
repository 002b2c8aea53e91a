package org.fluidflow.models.internal.horizon;

/**
 * The times at which a function is known exactly, since a level is out of reach or must have been passed.
 *
 * @param before its value at times before {@code earliest}; NaN if it is not known then
 * @param after its value at times after {@code latest}; likewise
 * @param rounding how uncertain the two times are, as a share of them
 */
record Certainty(double earliest, double before, double latest, double after, double rounding) {
    static final Certainty NONE = new Certainty(0, Double.NaN, Double.POSITIVE_INFINITY, Double.NaN, 0);

    /** The value at a fixed time, or NaN. A time that only rounding parts from a bound is left to the inversion. */
    double at(double time) {
        double margin = 1 + 2 * rounding;
        return time * margin < earliest ? before : time > latest * margin ? after : Double.NaN;
    }

    /** The value at every positive time, and so at a random one; or NaN. */
    double always() {
        return Double.isInfinite(earliest) ? before : latest == 0 ? after : Double.NaN;
    }
}
