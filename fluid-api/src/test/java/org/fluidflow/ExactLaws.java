package org.fluidflow;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Closed forms of laws in time, all of them sums of positive terms. */
final class ExactLaws {
    private ExactLaws() {}

    static double normalTail(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    static double poisson(int count, double mean) {
        return mean == 0 ? (count == 0 ? 1 : 0) : Math.exp(count * Math.log(mean) - mean - Gamma.logGamma(count + 1.0));
    }

    /** P[the sum of so many unit exponentials ≤ x]. */
    static double gammaCdf(int shape, double x) {
        return x < 0 ? 0 : shape == 0 ? 1 : Gamma.regularizedGammaP(shape, x);
    }

    static double gammaTail(int shape, double x) {
        return x < 0 ? 1 : shape == 0 ? 0 : Gamma.regularizedGammaQ(shape, x);
    }

    /** P[a server that starts up has been up for more than x by time t]: its repairs up to then take less than t − x. */
    static double uptimeTail(double failure, double repair, double t, double x) {
        double sum = 0;
        for (int failures = 0; x < t && failures < 2 * failure * x + 200; failures++) {
            sum += poisson(failures, failure * x) * gammaCdf(failures, repair * (t - x));
        }
        return sum;
    }

    /** The density of that, by its derivative in x. */
    static double uptimeDensity(double failure, double repair, double t, double x) {
        double sum = 0;
        for (int n = 0; n < 2 * failure * x + 200; n++) {
            sum += poisson(n, failure * x)
                    * (failure * poisson(n, repair * (t - x))
                            + (n == 0 ? 0 : repair * poisson(n - 1, repair * (t - x))));
        }
        return sum;
    }

    /** P[Brownian motion of unit variance, reflected at 0 and started at a, is above x at time t]. */
    static double reflectedTail(double drift, double a, double t, double x) {
        return normalTail((x - a - drift * t) / Math.sqrt(t))
                + Math.exp(2 * drift * x) * normalTail((x + a + drift * t) / Math.sqrt(t));
    }

    /** P[it has risen by x by time t], with no reflection. */
    static double brownianPassage(double drift, double t, double x) {
        return reflectedTail(drift, 0, t, x);
    }

    /** A smooth function of time at an Erlang horizon, by the trapezoidal rule in log time; itself for 0 stages. */
    static double atHorizon(double mean, int stages, DoubleUnaryOperator function) {
        if (stages == 0) {
            return function.applyAsDouble(mean);
        }
        double step = Math.min(0.01, 0.2 / Math.sqrt(stages));
        double sum = 0;
        double total = 0;
        for (int k = -4000; k <= 1000; k++) {
            double weight = Math.exp(stages * (k * step - Math.expm1(k * step)));
            sum += weight == 0 ? 0 : weight * function.applyAsDouble(mean * Math.exp(k * step));
            total += weight;
        }
        return sum / total;
    }

    /**
     * A thermostat's cdf within its band from 0 to 1. It starts at 0, rising at slope 1; beyond the band it turns after an
     * exponential time, which it then needs again to come back.
     */
    static double thermostat(double rate, double t, double x) {
        double sum = 0;
        for (int swings = 0; 2 * swings <= t; swings++) {
            // It is above x from its rise through x until its fall through x.
            sum += gammaCdf(2 * swings, rate / 2 * (t - 2 * swings - x))
                    - gammaCdf(2 * swings + 1, rate / 2 * (t - 2 * swings - 2 + x));
        }
        return 1 - sum;
    }
}
