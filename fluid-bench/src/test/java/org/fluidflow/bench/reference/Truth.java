package org.fluidflow.bench.reference;

/** An interval that holds a true value. */
public record Truth(double low, double high) {
    /** What a reference gives where it cannot tell. */
    public static final Truth UNKNOWN = new Truth(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Below this, sums of doubles lose digits to underflow. */
    private static final double UNDERFLOW = 1e-280;

    public Truth {
        if (!(low <= high)) {
            throw new ArithmeticException("a reference gave the interval from " + low + " to " + high);
        }
    }

    public static Truth exactly(double value) {
        return new Truth(value, value);
    }

    public static Truth within(double value, double error) {
        return new Truth(value - error, value + error);
    }

    public static Truth relative(double value, double share) {
        return within(value, share * Math.abs(value) + UNDERFLOW);
    }

    public double middle() {
        return low / 2 + high / 2;
    }

    public boolean isKnown() {
        return !equals(UNKNOWN);
    }

    /** How far a value lies outside the interval. */
    public double distance(double value) {
        return value >= low && value <= high ? 0 : Math.max(low - value, value - high);
    }

    public Truth widened(double error) {
        return new Truth(low - error, high + error);
    }

    public Truth hull(Truth other) {
        return new Truth(Math.min(low, other.low), Math.max(high, other.high));
    }

    public Truth plus(Truth other) {
        return new Truth(low + other.low, high + other.high);
    }

    public Truth minus(Truth other) {
        return plus(other.times(-1));
    }

    public Truth times(double factor) {
        return factor >= 0 ? new Truth(low * factor, high * factor) : new Truth(high * factor, low * factor);
    }

    @Override
    public String toString() {
        return middle() + " +/- " + (high / 2 - low / 2);
    }
}
