package org.fluidflow.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.fluidflow.io.internal.Numbers;

/** What people are shown of a number that has an absolute error. */
final class Rounding {
    private static final MathContext BOUND = new MathContext(2, RoundingMode.UP);

    private Rounding() {}

    /** Whether the value is exact or exceeds its error. Otherwise not even its first digit is known. */
    static boolean isResolved(double value, double error) {
        return error == 0 || Math.abs(value) > error;
    }

    /** A finite value to at most so many digits, and none after the first of its error; a bound if it is not resolved. */
    static String text(double value, double error, int digits) {
        if (!isResolved(value, error)) {
            double bound = Math.abs(value) + error;
            return Double.isFinite(bound) ? "< " + text(decimal(bound).round(BOUND)) : "unknown";
        }
        BigDecimal exact = decimal(value);
        int known = error == 0 ? digits : exponent(exact) - exponent(decimal(error)) + 1;
        return text(exact.round(new MathContext(Math.min(digits, known))));
    }

    private static BigDecimal decimal(double value) {
        return new BigDecimal(Numbers.format(value));
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    private static String text(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        int exponent = exponent(bare);
        return exponent >= -4 && exponent < Column.DEFAULT_DIGITS
                ? bare.toPlainString()
                : bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
