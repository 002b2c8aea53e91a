package org.fluidflow.models.internal.horizon;

import java.util.HashMap;
import java.util.Map;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Parallel;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.internal.terrain.Medium;

/**
 * Exponential tilts of a walk with one regime. E[e^(θ·displacement)] grows like e^(κ(θ)t), so where κ(θ) is negative the
 * chance of being above a level fades with time, and its transform is analytic for Re s above κ(θ). An instance serves
 * one horizon.
 */
final class Tilts {
    /** The tilts are a geometric grid with this many to a doubling. It is searched coarsely where that will do, so that nearby levels get the same one. */
    private static final int PER_DOUBLING = 1 << 20;

    /** The search ends once the bounds at the tilts on either side are within e to this of the best. */
    private static final double FLAT = 6;

    private static final int MOST_DOUBLINGS = 60;

    /** κ is found to within this over the horizon. */
    private static final double PRECISION = 0.25;

    /** A chance that fades by less than e to the minus this needs no tilt. */
    private static final double WORTHWHILE = 4;

    /** A chance that is bounded by e to the minus this is 0 to a double. */
    private static final double UNDERFLOW = 800;

    private final Medium medium;
    private final double time;
    private final long stages;
    private final double unit;
    private final Map<Integer, Tilt> grid = new HashMap<>();

    /** @param growth κ(θ), or a little more; infinite if it is positive */
    record Tilt(double theta, double growth) {
        static final Tilt NONE = new Tilt(0, 0);
    }

    /** @param stages 0 for a fixed time */
    Tilts(Medium medium, double time, long stages) {
        this.medium = medium;
        this.time = time;
        this.stages = stages;
        unit = 1 / Scales.reach(medium, time);
    }

    /** The tilt that gives the least Chernoff bound on a displacement above this one, if it makes that chance fade. */
    Tilt above(double displacement) {
        int best = 0;
        // The bound is convex in θ, but may fall by less than the precision of κ for many doublings.
        for (int index = 0; index < PER_DOUBLING * MOST_DOUBLINGS; index += PER_DOUBLING) {
            double bound = logBound(index, displacement);
            double least = logBound(best, displacement);
            if (!(bound < least + FLAT && least > -UNDERFLOW)) {
                break;
            }
            best = bound < least - 2 * PRECISION ? index : best;
        }
        for (int step = PER_DOUBLING; step > 1; step /= 2) {
            double least = logBound(best, displacement);
            double beside = Math.max(logBound(best - step, displacement), logBound(best + step, displacement));
            if (!(least > -UNDERFLOW && beside - least > FLAT)) {
                break;
            }
            for (int index : new int[] {best - step / 2, best + step / 2}) {
                best = logBound(index, displacement) < logBound(best, displacement) ? index : best;
            }
        }
        return tilt(best).growth() * time < -WORTHWHILE ? tilt(best) : Tilt.NONE;
    }

    private double logBound(int index, double displacement) {
        Tilt tilt = tilt(index);
        double exponent = tilt.growth() * time;
        return (stages == 0 || exponent > 0 ? exponent : -stages * Math.log1p(-exponent / stages))
                - tilt.theta() * displacement;
    }

    private Tilt tilt(int index) {
        return grid.computeIfAbsent(index, key -> {
            double theta = unit * Math.pow(2, 1 + (double) key / PER_DOUBLING);
            return new Tilt(theta, growth(theta));
        });
    }

    /** The least s for which Q + θC + θ²σ²/2 − s·clock is stable, by bisection. */
    private double growth(double theta) {
        double[] rates = medium.rates().get(0);
        Dense tilted = medium.generators()
                .get(0)
                .plus(Dense.diagonal(
                        Vectors.of(rates.length, i -> theta * (rates[i] + theta * medium.variances()[i] / 2))));
        if (!isStable(tilted, 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double high = 0;
        double low = -1 / time;
        for (int k = 0; k < MOST_DOUBLINGS && isStable(tilted, low); k++) {
            high = low;
            low *= 2;
        }
        while ((high - low) * time > PRECISION && high - low > 1e-12 * -low) {
            double middle = (low + high) / 2;
            if (isStable(tilted, middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private boolean isStable(Dense tilted, double s) {
        Parallel.checkCancelled();
        Dense times =
                Dense.diagonal(Vectors.scaled(medium.clock(), s)).minus(tilted).solve(Dense.ones(tilted.rows()));
        return times.isFinite() && Vectors.min(times.re()) > 0;
    }
}
