package org.fluidflow.models.internal.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Indices;
import org.fluidflow.core.internal.Lu;
import org.fluidflow.core.internal.Parallel;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.internal.stationary.LongRun.Slice;

/** The mass above 0 of a {@link SignedFluid}, whose upward flux at level x is v·exp(Kx). Instances are safe to share. */
public final class Excursions {
    /** With ‖Kx‖ ≤ 1 the series' remainder is then below rounding. */
    private static final int TAYLOR_TERMS = 18;

    private static final int LEVELS_AT_ONCE = 256;
    private static final double NEGLIGIBLE = 1e-30;

    private final SignedFluid fluid;
    private final Dense k;
    private final double step;

    /** v·(−K)^(−j−1) for j = 0, 1, 2. */
    private final List<Dense> integrals = new ArrayList<>();

    /** The Taylor coefficients of v·(−K)⁻¹·exp(K·step·u) in u, by row. */
    private final Dense series;

    /** exp(K·step·2^j), until it has died away. */
    private final List<Dense> powers = new ArrayList<>();

    Excursions(SignedFluid fluid, Dense k, double[] inflow) {
        this.fluid = fluid;
        this.k = k;
        step = k.norm() > 0 ? 1 / k.norm() : 1;
        Lu factors = Lu.of(k.times(-1).transpose());
        Dense column = Dense.column(inflow);
        for (int order = 0; order <= 2; order++) {
            column = factors.solve(column);
            integrals.add(column.transpose());
        }
        Dense term = integrals.get(0);
        Dense terms = term;
        for (int order = 1; order <= TAYLOR_TERMS; order++) {
            term = term.times(k).times(step / order);
            terms = terms.above(term);
        }
        series = terms;
    }

    /**
     * The law that some weighted sums of the states see.
     *
     * @param weights a row for each state, and a column for each phase or other event
     * @param atZero the mass at 0, by state
     */
    public Marginal seenBy(Dense weights, double[] atZero, boolean mayHideAtoms) {
        Dense tails = fluid.weighUpwardFlux(weights);
        Dense densities = k.times(tails).times(-1);
        double[] total = Dense.row(atZero)
                .times(weights)
                .plusProduct(integrals.get(0), tails)
                .re();
        return new Marginal(
                levels -> slices(levels, total, tails, densities),
                Vectors.sum(integrals.get(1).times(tails).re()),
                2 * Vectors.sum(integrals.get(2).times(tails).re()),
                mayHideAtoms);
    }

    private List<Slice> slices(double[] levels, double[] total, Dense tails, Dense densities) {
        List<Slice> slices = new ArrayList<>();
        double[] none = new double[total.length];
        for (int first = 0; first < levels.length; first += LEVELS_AT_ONCE) {
            double[] some = Arrays.copyOfRange(levels, first, Math.min(levels.length, first + LEVELS_AT_ONCE));
            Dense fluxes = fluxesAbove(some);
            Dense above = fluxes.times(tails);
            Dense density = fluxes.times(densities);
            for (int row = 0; row < some.length; row++) {
                slices.add(
                        some[row] < 0
                                ? new Slice(none, total, none)
                                : new Slice(
                                        Vectors.plus(total, -1, above.rowAt(row)),
                                        above.rowAt(row),
                                        density.rowAt(row)));
            }
        }
        return slices;
    }

    /** v·(−K)⁻¹·exp(Kx), with a row for each x: a series for the fraction of a step, and a power for each bit. */
    private Dense fluxesAbove(double[] levels) {
        double[] steps = Vectors.of(levels.length, row -> Math.min(Math.max(0, levels[row]) / step, Double.MAX_VALUE));
        Dense monomials = Dense.zeros(levels.length, series.rows());
        for (int row = 0; row < levels.length; row++) {
            double fraction = steps[row] - Math.floor(steps[row]);
            for (int order = 0; order < series.rows(); order++) {
                monomials.set(row, order, order == 0 ? 1 : fraction * monomials.get(row, order - 1));
            }
        }
        Dense rows = monomials.times(series);
        int size = k.rows();
        for (int bit = 0; size > 0 && Vectors.maxAbs(steps) >= 1; bit++) {
            Parallel.checkCancelled();
            int[] odd = Indices.where(steps.length, row -> steps[row] % 2 >= 1);
            Dense moved = rows.select(odd, Indices.all(size)).times(power(bit));
            for (int at = 0; at < odd.length; at++) {
                System.arraycopy(moved.re(), at * size, rows.re(), odd[at] * size, size);
            }
            Arrays.setAll(steps, row -> Math.floor(steps[row] / 2));
        }
        return rows;
    }

    private synchronized Dense power(int bit) {
        if (powers.isEmpty()) {
            powers.add(k.times(step).exp());
        }
        while (powers.size() <= bit) {
            Dense last = powers.get(powers.size() - 1);
            if (!(last.norm() > NEGLIGIBLE)) {
                return last;
            }
            powers.add(last.times(last));
        }
        return powers.get(bit);
    }
}
