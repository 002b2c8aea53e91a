package org.fluidflow.erlang.internal.contour;

import org.fluidflow.core.Complex;
import org.fluidflow.core.internal.Dense;

/**
 * The trapezoidal rule for Bromwich's integral on the line s = σ + iω, with step 2π/period: the weight of s is
 * (2/period)·E[e^(sT)]/s. For an Erlang T that dies out by itself after a few √L nodes. For a fixed T it is cut off by
 * the filter exp(−38(j/n)⁸). With σ = 0 the nodes lie between the steps, which avoids the pole and leaves out half the
 * total mass.
 *
 * @param times for each sum, the mean of T
 * @param ends for each sum, the number of nodes n that it uses
 * @param stages 0 for fixed times
 */
record LineRule(double sigma, double period, double[] times, int[] ends, long stages) implements Rule {
    private static final double FILTER = 38;

    /** Below this the series of log(1 − x) + x converges to rounding in a dozen terms. */
    private static final double SERIES_RADIUS = 0.04;

    /** The nodes that an Erlang horizon needs before the rest sum to less than {@code negligible}. */
    static int erlangNodes(double sigma, double period, double time, long stages, double negligible) {
        double decay = -stages * Math.log1p(-sigma * time / stages) - Math.log(100 * negligible);
        double frequency = (stages - sigma * time) * Math.sqrt(Math.expm1(2 * Math.max(decay, 16) / stages)) / time;
        return (int) Math.ceil(frequency * period / (2 * Math.PI)) + 1;
    }

    @Override
    public int nodes() {
        int most = 0;
        for (int end : ends) {
            most = Math.max(most, end);
        }
        return most;
    }

    @Override
    public int sums() {
        return times.length;
    }

    private double position(int index) {
        return sigma == 0 ? index + 0.5 : index;
    }

    @Override
    public Complex node(int index) {
        return new Complex(sigma, 2 * Math.PI / period * position(index));
    }

    @Override
    public Dense weights(int first, int count) {
        Dense weights = Dense.zeros(times.length, 2 * count);
        for (int sum = 0; sum < times.length; sum++) {
            fill(sum, first, Math.min(count, ends[sum] - first), weights.re(), sum * 2 * count, count);
        }
        return weights;
    }

    private void fill(int sum, int first, int count, double[] weights, int at, int imaginaryOffset) {
        double time = times[sum];
        // The angle ωt runs into the millions. Split so, its whole turns drop out with no rounding at all.
        double turns = time / period;
        double coarse = (float) turns;
        double fine = turns - coarse;
        for (int k = 0; k < count; k++) {
            double position = position(first + k);
            double omega = 2 * Math.PI / period * position;
            Complex extra =
                    stages == 0 ? Complex.real(filter(position / ends[sum])) : erlangExcess(sigma * time, omega * time);
            double whole = coarse * position;
            double angle = 2 * Math.PI * (whole - Math.rint(whole) + fine * position) + extra.im();
            double re = sigma * period;
            double im = omega * period;
            double size = Math.exp(sigma * time + extra.re()) * (position == 0 ? 1 : 2) / (re * re + im * im);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            weights[at + k] = size * (cos * re + sin * im);
            weights[at + imaginaryOffset + k] = size * (cos * im - sin * re);
        }
    }

    private static double filter(double fraction) {
        double fourth = fraction * fraction * fraction * fraction;
        return -FILTER * fourth * fourth;
    }

    /** log E[e^(uT/t)] − u = −L(log(1 − u/L) + u/L), for u = re + i·im. */
    private Complex erlangExcess(double re, double im) {
        double x = re / stages;
        double y = im / stages;
        double square = x * x + y * y;
        if (square > SERIES_RADIUS * SERIES_RADIUS) {
            return new Complex(-stages * (0.5 * Math.log1p(square - 2 * x) + x), stages * (Math.atan2(y, 1 - x) - y));
        }
        double sumRe = 0;
        double sumIm = 0;
        for (int power = square < 1e-4 ? 10 : 14; power >= 2; power--) {
            double next = 1.0 / power + sumRe * x - sumIm * y;
            sumIm = sumRe * y + sumIm * x;
            sumRe = next;
        }
        double squareRe = re * x - im * y;
        double squareIm = 2 * re * y;
        return new Complex(squareRe * sumRe - squareIm * sumIm, squareRe * sumIm + squareIm * sumRe);
    }

    @Override
    public double weightSize(int index) {
        Complex node = node(index);
        double largest = Double.NEGATIVE_INFINITY;
        for (int sum = 0; sum < times.length; sum++) {
            if (index < ends[sum]) {
                double time = times[sum];
                largest = Math.max(
                        largest,
                        sigma * time
                                + (stages == 0
                                        ? filter(position(index) / ends[sum])
                                        : erlangExcess(sigma * time, node.im() * time)
                                                .re()));
            }
        }
        return 2 * Math.exp(largest) / (period * node.abs());
    }
}
