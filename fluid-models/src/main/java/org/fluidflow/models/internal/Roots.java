package org.fluidflow.models.internal;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.fluidflow.core.internal.Parallel;

/** Where a falling function of a nonnegative argument first meets a target. */
public final class Roots {
    private static final int MAX_DOUBLINGS = 120;
    private static final int MAX_STEPS = 400;

    private Roots() {}

    /**
     * The least x above {@code from} with f(x) ≤ 0, to a relative {@code precision}; empty if there is none within
     * reach. f may be infinite, and may jump. The search starts with a step of {@code scale}.
     */
    public static OptionalDouble leastNonPositive(DoubleUnaryOperator f, double from, double scale, double precision) {
        double low = from;
        double atLow = Double.POSITIVE_INFINITY;
        double high = from + scale;
        double atHigh = f.applyAsDouble(high);
        for (int doublings = 1; !(atHigh <= 0); doublings++) {
            if (doublings > MAX_DOUBLINGS) {
                return OptionalDouble.empty();
            }
            low = high;
            atLow = atHigh;
            high = from + Math.scalb(scale, doublings);
            atHigh = f.applyAsDouble(high);
        }
        // The Illinois method, with a bisection whenever two steps have not halved the bracket.
        int lastSide = 0;
        double earlierWidth = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS && high - low > precision * high; step++) {
            Parallel.checkCancelled();
            double width = high - low;
            double fraction = atLow / (atLow - atHigh);
            boolean slow = step % 3 == 2 && width > earlierWidth / 2;
            earlierWidth = step % 3 == 0 ? width : earlierWidth;
            double margin = Math.min(0.5, precision * high / width / 2);
            double x = low
                    + width
                            * (slow || !(fraction > 0 && fraction <= 1)
                                    ? 0.5
                                    : Math.max(margin, Math.min(1 - margin, fraction)));
            double value = f.applyAsDouble(x);
            int side = value <= 0 ? 1 : -1;
            if (side > 0) {
                high = x;
                atHigh = value;
                atLow /= lastSide > 0 ? 2 : 1;
            } else {
                low = x;
                atLow = value;
                atHigh /= lastSide < 0 ? 2 : 1;
            }
            lastSide = side;
        }
        return OptionalDouble.of(high);
    }
}
