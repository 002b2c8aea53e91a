package org.fluidflow.core.internal;

import java.util.ArrayList;
import java.util.List;
import org.fluidflow.core.Complex;

/**
 * The matrix exponential, by scaling, a Taylor polynomial of degree 16 in six products, and squaring. It squares
 * exp(A) − I for as long as that is the better form: beside a 1 on the diagonal a slow rate would be rounded away.
 */
public final class Exponential {
    /** Within this norm the series' remainder is below rounding. */
    private static final double TAYLOR_RADIUS = 0.75;

    private static final int MAX_SQUARINGS = 1030;
    private static final int GROUP = 4;

    private Exponential() {}

    public static <M extends Numeric<M>> M of(M matrix) {
        double norm = matrix.norm();
        int squarings = norm <= TAYLOR_RADIUS ? 0 : Math.min(MAX_SQUARINGS, Math.getExponent(norm / TAYLOR_RADIUS) + 1);
        M lessIdentity = taylor(matrix.times(Math.scalb(1.0, -squarings)));
        for (; squarings > 0 && !hasDecayed(lessIdentity); squarings--) {
            lessIdentity = lessIdentity.times(2).plusProduct(lessIdentity, lessIdentity);
        }
        M result = lessIdentity.plusDiagonal(1);
        for (; squarings > 0 && result.norm() > 0; squarings--) {
            result = result.times(result);
        }
        return result;
    }

    /** exp(a) − I for a small a, by Paterson and Stockmeyer's scheme. */
    public static <M extends Arithmetic<M>> M taylor(M a) {
        List<M> powers = new ArrayList<>(List.of(a));
        while (powers.size() < GROUP) {
            powers.add(a.times(powers.get(powers.size() - 1)));
        }
        M sum = terms(powers, GROUP - 1);
        for (int group = GROUP - 2; group >= 0; group--) {
            sum = terms(powers, group).plusProduct(powers.get(GROUP - 1), sum);
        }
        return sum;
    }

    private static <M extends Arithmetic<M>> M terms(List<M> powers, int group) {
        double factorial = 1;
        for (int k = 2; k <= GROUP * group + 1; k++) {
            factorial *= k;
        }
        M sum = powers.get(0).times(1 / factorial);
        for (int k = 1; k < GROUP; k++) {
            factorial *= GROUP * group + k + 1;
            sum = sum.plus(powers.get(k).times(1 / factorial));
        }
        return sum;
    }

    private static <M extends Numeric<M>> boolean hasDecayed(M lessIdentity) {
        for (int lane = 0; lane < lessIdentity.lanes(); lane++) {
            for (int i = 0; i < lessIdentity.rows(); i++) {
                Complex entry = lessIdentity.entry(lane, i, i);
                if (Math.abs(entry.re() + 1) + Math.abs(entry.im()) > 0.5) {
                    return false;
                }
            }
        }
        return true;
    }
}
