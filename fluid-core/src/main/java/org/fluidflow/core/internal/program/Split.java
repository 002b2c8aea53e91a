package org.fluidflow.core.internal.program;

/**
 * How to take the first returns of a matrix T.
 *
 * @param rising how many of its first phases rise
 * @param certifiable whether T is diagonally dominant by rows, so that row sums tell the right solution
 * @param shiftPercent doubling's shifts, as a share of the usual ones: it changes every rounding, and nothing else
 */
public record Split(int rising, boolean certifiable, int shiftPercent) {
    public Split(int rising, boolean certifiable) {
        this(rising, certifiable, 100);
    }

    static Split of(int[] arguments) {
        return new Split(arguments[0], arguments[1] == 1, arguments[2]);
    }

    int[] arguments() {
        return new int[] {rising, certifiable ? 1 : 0, shiftPercent};
    }
}
