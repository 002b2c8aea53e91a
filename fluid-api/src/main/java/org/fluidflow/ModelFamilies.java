package org.fluidflow;

import java.util.SplittableRandom;
import org.fluidflow.core.internal.Chains;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Matrices;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;

/** Standard models of any size, for tests and for comparing solvers. The same arguments give the same model. */
public final class ModelFamilies {
    private ModelFamilies() {}

    /**
     * Anick, Mitra and Sondhi's multiplexer. Each source sends at rate 1 while on, turns off at rate 1 and on at
     * {@code onRate}; the phase is the number that are on, and the server's speed gives the load.
     */
    public static FluidModel multiplexer(int sources, double onRate, double load) {
        Checks.between("the number of sources", sources, 1, Generator.MAX_PHASES - 1);
        double service = sources
                * Checks.positive("the rate of turning on", onRate)
                / (1 + onRate)
                / Checks.positive("the load", load);
        Generator generator =
                generator(sources + 1, (i, j) -> j == i + 1 ? (sources - i) * onRate : j == i - 1 ? i : 0);
        return FluidModel.of(generator, Vectors.of(sources + 1, on -> on - service));
    }

    /** Every phase leads to every other. Half of them rise, and the mean inflow is {@code load} times the outflow. */
    public static FluidModel denseRandom(int phases, double load, long seed) {
        return stiff(phases, 0, load, seed);
    }

    /** A dense random model whose drift is {@code −gap} times its mean outflow. */
    public static FluidModel nearCritical(int phases, double gap, long seed) {
        return denseRandom(phases, 1 - Checks.finite("the gap", gap), seed);
    }

    /** A dense random model whose phases' rates of leaving are spread over this many powers of ten. */
    public static FluidModel stiff(int phases, double decades, double load, long seed) {
        Checks.between("the number of phases", phases, 2, Generator.MAX_PHASES);
        Checks.between(
                "the number of decades", Math.round(Checks.nonNegative("the number of decades", decades)), 0, 200);
        Checks.positive("the load", load);
        SplittableRandom random = new SplittableRandom(seed);
        double[] scales = Vectors.of(
                phases,
                i -> Math.pow(10, decades * (Math.floor(i / 2.0) / Math.max(1, (phases - 1) / 2) - 0.5)) * 4 / phases);
        Generator generator = generator(phases, (i, j) -> scales[i] * (1 - random.nextDouble()));
        double[] speeds = Vectors.of(phases, i -> random.nextDouble(0.5, 2));
        double[] law = Chains.uniqueStationary(Matrices.dense(generator.toMatrix()));
        double inflow = Vectors.dot(law, Vectors.of(phases, i -> i % 2 == 0 ? speeds[i] : 0));
        double outflow = Vectors.dot(law, Vectors.of(phases, i -> i % 2 == 0 ? 0 : speeds[i]));
        return FluidModel.of(
                generator, Vectors.of(phases, i -> i % 2 == 0 ? speeds[i] : -speeds[i] * inflow / outflow / load));
    }

    private static Generator generator(int phases, Dense.Entries rates) {
        Checks.fitsInMemory("a model of " + phases + " phases", 8.0 * 4 * phases * phases);
        Dense generator = Dense.of(phases, phases, rates);
        Chains.balanceDiagonal(generator, new double[phases]);
        return Generator.of(generator.toArray());
    }
}
