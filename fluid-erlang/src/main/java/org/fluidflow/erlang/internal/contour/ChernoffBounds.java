package org.fluidflow.erlang.internal.contour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Parallel;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.core.internal.program.Program;
import org.fluidflow.solvers.internal.Problems;

/**
 * For some events, B(σ) = E[e^(σT)]·F(σ)·(σ − abscissa)/σ on a geometric grid of real σ. If an event's probability f
 * only grows with time, then f(T + u) is at most B(σ)·e^(σu) for every u: that is Chernoff's bound. The σ that minimises
 * B is the saddle point.
 */
final class ChernoffBounds {
    /** The least σ, times the remaining time, for a contour; any nearer to the abscissa would need a long period. */
    private static final double FIRST_CONTOUR = 8;

    /** The grid's points before that one, which serve only as bounds. */
    private static final double[] BEFORE = {1, 3};

    private static final double RATIO = Math.pow(2, 0.25);
    private static final int MOST_POINTS = 160;

    /** The logarithm of how far the wrapped law is to lie below B. */
    static final double DEPTH = 36;

    /** The logarithm of the least bound that is worth inverting, clear of underflow. */
    static final double LOG_LEAST = Math.log(1e-250);

    private final double time;
    private final long stages;
    private final double abscissa;
    private final List<Double> sigmas = new ArrayList<>();

    /** For each σ, the logarithm of each event's output; NaN from where it can no longer be computed. */
    private final List<double[]> logOutputs = new ArrayList<>();

    private final int[] saddles;
    private final boolean[] vanishes;

    /**
     * @param program of the events with no scale, and advanced unless {@link #onCircle}
     * @param remaining the longest of the events' remaining times
     * @param stages 0 for a fixed time
     */
    ChernoffBounds(Program program, double abscissa, double remaining, double time, long stages) {
        this.time = time;
        this.stages = stages;
        this.abscissa = abscissa;
        saddles = new int[program.outputEntries()];
        vanishes = new boolean[saddles.length];
        Arrays.fill(saddles, -1);
        boolean[] done = new boolean[saddles.length];
        int open = done.length;
        for (int k = 0; k < MOST_POINTS && open > 0; k++) {
            Parallel.checkCancelled();
            double offset =
                    (k < BEFORE.length ? BEFORE[k] : FIRST_CONTOUR * Math.pow(RATIO, k - BEFORE.length)) / remaining;
            // An Erlang time has no transform beyond its stage rate.
            double sigma = abscissa + (stages == 0 ? offset : offset / (1 + offset / (stages / time - abscissa)));
            // At 0, F and σ both vanish.
            if (abscissa == 0 || Math.abs(sigma * remaining) >= 0.05) {
                open -= add(sigma, outputsAt(program, sigma), k >= BEFORE.length, done);
            }
        }
    }

    static boolean onCircle(long stages) {
        return stages > 0 && stages < ErlangHorizons.LINE_STAGES;
    }

    /** One σ at a time: side by side in lanes, a large exponential would cost a tiny one its digits. */
    static double[] outputsAt(Program program, double sigma) {
        return Problems.run(program, Dense.row(sigma, 0), Problems.FULL_ACCURACY)
                .colRange(0, 1)
                .re();
    }

    /** Gives the number of events whose search ends here. */
    private int add(double sigma, double[] outputs, boolean contour, boolean[] done) {
        int point = sigmas.size();
        double[] logs = Vectors.filled(outputs.length, Double.NaN);
        sigmas.add(sigma);
        logOutputs.add(logs);
        int ended = 0;
        for (int e = 0; e < outputs.length; e++) {
            if (done[e]) {
                continue;
            }
            double output = outputs[e] * Math.signum(sigma);
            logs[e] = output >= Double.MIN_NORMAL && Double.isFinite(output) ? Math.log(output) : Double.NaN;
            double bound = logBound(point, e);
            if (contour && !Double.isNaN(bound) && (saddles[e] < 0 || bound < logBound(saddles[e], e))) {
                saddles[e] = point;
            }
            vanishes[e] = bound < LOG_LEAST || Math.abs(output) < Double.MIN_NORMAL;
            // Far to the left of a late saddle the output can overflow, so only a failure after a success ends it.
            done[e] = vanishes[e] || (saddles[e] >= 0 && !(bound < logBound(saddles[e], e) + DEPTH));
            // On the circle no earlier time wraps round, so nothing is needed beyond the saddle.
            done[e] |= onCircle(stages) && saddles[e] >= 0 && saddles[e] < point;
            if (vanishes[e]) {
                saddles[e] = point;
            }
            ended += done[e] ? 1 : 0;
        }
        return ended;
    }

    int points() {
        return sigmas.size();
    }

    double sigma(int point) {
        return sigmas.get(point);
    }

    /** The grid's point at an event's saddle; −1 if its transform could not be computed anywhere. */
    int saddle(int event) {
        return saddles[event];
    }

    /** Whether the search for an event's saddle ended at a bound that is all but 0. */
    boolean vanishes(int event) {
        return vanishes[event];
    }

    double logOutput(int point, int event) {
        return logOutputs.get(point)[event];
    }

    double logBound(int point, int event) {
        return logOutput(point, event) + logFactor(point);
    }

    /** From an output to B. */
    double logFactor(int point) {
        double sigma = sigma(point);
        double weight =
                stages == 0 ? 0 : LineRule.excess(stages, sigma * time, 0).re();
        return weight + (onCircle(stages) ? sigma * time : 0) + Math.log(Math.abs(1 - abscissa / sigma));
    }

    /**
     * The least period with which the later times, or else the earlier ones, wrap onto a contour by no more than
     * e^(−DEPTH) of B there; infinite if the grid does not show one. On the circle it is counted in stages.
     */
    double period(int contour, int event, boolean later) {
        double least = Double.POSITIVE_INFINITY;
        for (int point = later ? 0 : contour + 1; point < (later ? contour : points()); point++) {
            double rate = onCircle(stages)
                    ? Math.log((stages / time - sigma(point)) / (stages / time - sigma(contour)))
                    : Math.abs(sigma(point) - sigma(contour));
            double period = Math.max(1, DEPTH + logBound(point, event) - logBound(contour, event)) / rate;
            least = period < least ? period : least;
        }
        return least;
    }
}
