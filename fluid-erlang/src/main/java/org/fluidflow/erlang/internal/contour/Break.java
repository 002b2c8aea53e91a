package org.fluidflow.erlang.internal.contour;

/**
 * A time at which a function is not smooth. It steps there by {@code jump}, which may be 0, and holds a Dirac impulse
 * of weight {@code impulse}, which is to be left out.
 *
 * @param closed whether the value at that very time is the one after the step
 */
public record Break(double time, double jump, boolean closed, double impulse) {
    /** Round inputs hit breaks all the time, and rounding must not decide on which side they fall. */
    private static final double COINCIDENCE = 1e-14;

    public boolean isAt(double t) {
        return Math.abs(t - time) <= COINCIDENCE * Math.abs(t);
    }

    /** The step's part in the function's value. */
    public double stepAt(double t) {
        return (isAt(t) ? closed : t > time) ? jump : 0;
    }
}
