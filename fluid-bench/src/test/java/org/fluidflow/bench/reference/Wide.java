package org.fluidflow.bench.reference;

import java.math.BigDecimal;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/** A complex number of 300 digits. Apfloat drops the digits that a sum cancels; here they are kept, as in a double. */
record Wide(Apfloat re, Apfloat im) {
    static final int DIGITS = 300;
    static final Wide ZERO = new Wide(Apfloat.ZERO, Apfloat.ZERO);
    static final Wide ONE = of(1);

    /** exp(−this) counts as 0. */
    private static final double VANISHING = 2000;

    /** An exponential's series is summed for an argument below 2 to minus this. */
    private static final int HALVINGS = 24;

    private static final Wide[] RECIPROCALS = new Wide[64];

    static {
        for (int n = 1; n < RECIPROCALS.length; n++) {
            RECIPROCALS[n] = of(n).inverse();
        }
    }

    static Wide of(double value) {
        return value == 0 ? ZERO : new Wide(new Apfloat(new BigDecimal(value), DIGITS), Apfloat.ZERO);
    }

    static Wide of(double re, double im) {
        return new Wide(of(re).re, of(im).re);
    }

    static Wide powerOfTen(long exponent) {
        return ONE.shifted(exponent);
    }

    private static Apfloat sum(Apfloat first, Apfloat second) {
        if (first.signum() == 0 || second.signum() == 0) {
            return first.signum() == 0 ? second : first;
        }
        Apfloat sum = first.add(second);
        return sum.signum() == 0 || sum.precision() == DIGITS ? sum : sum.precision(DIGITS);
    }

    private static Apfloat product(Apfloat first, Apfloat second) {
        return first.signum() == 0 || second.signum() == 0 ? Apfloat.ZERO : first.multiply(second);
    }

    private static Apfloat negative(Apfloat value) {
        return value.signum() == 0 ? value : value.negate();
    }

    Wide plus(Wide other) {
        return new Wide(sum(re, other.re), sum(im, other.im));
    }

    Wide minus(Wide other) {
        return plus(other.negated());
    }

    Wide negated() {
        return new Wide(negative(re), negative(im));
    }

    Wide times(Wide other) {
        return new Wide(
                sum(product(re, other.re), negative(product(im, other.im))),
                sum(product(re, other.im), product(im, other.re)));
    }

    Wide inverse() {
        if (im.signum() == 0) {
            return new Wide(ApfloatMath.inverseRoot(re, 1).precision(DIGITS), im);
        }
        return conjugate().times(times(conjugate()).real().inverse());
    }

    Wide conjugate() {
        return new Wide(re, negative(im));
    }

    Wide real() {
        return new Wide(re, Apfloat.ZERO);
    }

    /** Times a power of ten. */
    Wide shifted(long exponent) {
        return new Wide(ApfloatMath.scale(re, exponent), ApfloatMath.scale(im, exponent));
    }

    boolean isZero() {
        return re.signum() == 0 && im.signum() == 0;
    }

    /** The decimal exponent, which is very low for 0. */
    long magnitude() {
        return Math.max(magnitude(re), magnitude(im));
    }

    static long magnitude(Apfloat value) {
        return value.signum() == 0 ? Integer.MIN_VALUE : value.scale();
    }

    /** The real part. */
    double toDouble() {
        return toDouble(re);
    }

    static double toDouble(Apfloat value) {
        return value.signum() == 0 ? 0 : Double.parseDouble(value.precision(25).toString());
    }

    /** By a series and squaring, which at this precision is several times quicker than Apfloat's own. */
    Wide exp() {
        if (toDouble() < -VANISHING) {
            return ZERO;
        }
        int halvings = (int) Math.max(0, HALVINGS + 3.33 * magnitude());
        Wide small = times(of(Math.scalb(1.0, -halvings)));
        Wide sum = ONE;
        Wide term = ONE;
        for (int n = 1; term.magnitude() > -DIGITS; n++) {
            term = term.times(small).times(RECIPROCALS[n]);
            sum = sum.plus(term);
        }
        for (int k = 0; k < halvings; k++) {
            sum = sum.times(sum);
        }
        return sum;
    }
}
