package org.fluidflow.erlang.internal.contour;

/**
 * A sum over equally spaced nodes adds the function's values one, two, … periods later, damped by {@code wrapping}
 * for each. The price of that damping is that rounding grows by wrapping^(−1/period).
 *
 * @param period in units of the horizon
 */
record Damping(double wrapping, int period) {
    /** The rounding of a well-conditioned sum before it grows. */
    static final double USUAL_NOISE = 5e-15;

    private static final int LONGEST_PERIOD = 32;

    /** The shortest period, and so the fewest nodes, that keeps {@code noise} within the tolerance. */
    static Damping of(double tolerance, double noise) {
        return of(tolerance, noise, tolerance / 50);
    }

    static Damping of(double tolerance, double noise, double wanted) {
        double wrapping = Math.max(1e-17, wanted);
        // Where the tolerance is out of reach, twenty times the noise will have to do.
        double room = Math.log(Math.max(tolerance / noise, tolerance < 20 * USUAL_NOISE ? 3 : 20));
        return new Damping(wrapping, (int)
                Math.max(2, Math.min(LONGEST_PERIOD, Math.ceil(-Math.log(wrapping) / room))));
    }

    /** The real part of the nodes, times the horizon. */
    double exponent() {
        return -Math.log(wrapping) / period;
    }

    /** The line for horizons up to this one. */
    Line line(double horizon) {
        return new Line(exponent() / horizon, period * horizon);
    }
}
