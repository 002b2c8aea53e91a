package org.fluidflow.bench;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fluidflow.Escape;
import org.fluidflow.Fluid;
import org.fluidflow.ModelFamilies;
import org.fluidflow.StationaryLaw;
import org.fluidflow.TransientLaw;
import org.fluidflow.bench.soak.RandomModels;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.models.Feature;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Jump;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.PhaseType;
import org.fluidflow.models.Quantity;
import org.fluidflow.models.Regime;
import org.fluidflow.models.Start;
import org.fluidflow.models.simulation.EscapeResult;
import org.fluidflow.models.simulation.PassageQuery;
import org.fluidflow.models.simulation.SampleEstimate;
import org.fluidflow.models.simulation.Simulator;
import org.fluidflow.models.simulation.StationaryQuery;
import org.fluidflow.models.simulation.StationaryResult;
import org.fluidflow.models.simulation.TransientQuery;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solvers against the simulator, which shares no formula with them, on random mixes of the keys. */
class SimulatorAgreementTest {
    private static final double[] LEVELS = {0, 0.5, 1, 1.75};

    private static void assertCovers(List<SampleEstimate> simulated, double[] exact, String what) {
        for (int k = 0; k < exact.length; k++) {
            SampleEstimate estimate = simulated.get(k);
            // Where all paths agree the interval has no room for the solver's own error.
            assertTrue(
                    estimate.lower() - 1e-8 <= exact[k] && exact[k] <= estimate.upper() + 1e-8,
                    what + " " + k + ": " + exact[k] + " against " + estimate);
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("simulated.models", 24));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyLawLiesInItsConfidenceInterval(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        FluidModel model = RandomModels.mixed(random, true);
        boolean finite = model.has(Feature.CAPACITY);
        LevelProcess process = finite || random.nextBoolean() ? LevelProcess.QUEUE : LevelProcess.WALK;
        Start start = Start.inPhase(0.25 * random.nextInt(3), random.nextInt(model.phases()));
        Fluid fluid = Fluid.of(model).as(process).startingAt(start).withTolerance(1e-7);
        Simulator simulator = Simulator.of(model)
                .withSeed(seed)
                .withPaths(10_000)
                .withConfidence(0.99999)
                .withThresholdStep(0.05);

        Quantity quantity = List.of(Quantity.values()).get(seed % 3);
        List<Horizon> horizon = List.of(random.nextBoolean() ? Horizon.at(1) : Horizon.erlang(1.5, 3));
        TransientLaw law = fluid.lawOf(quantity, horizon);
        TransientQuery query = TransientQuery.of(quantity, horizon, LEVELS);
        if (quantity != Quantity.LEVEL && random.nextBoolean()) {
            law = law.andLevelAtMost(0.5).andPhase(0);
            query = query.andLevelAtMost(0.5).andPhase(0);
        }
        assertCovers(
                simulator.transientLaw(start, process, query).cdf().get(0),
                law.cdf(LEVELS).values().toArray()[0],
                "cdf");

        double target = Math.min(model.capacity(), 0.25 * random.nextInt(6));
        assertCovers(
                simulator
                        .withTimeLimit(2)
                        .passage(start, process, PassageQuery.to(target).withTimes(0.25, 2))
                        .cdf(),
                fluid.passageTo(target).cdf(0.25, 2).values().transpose().toArray()[0],
                "passage");

        double upper = Math.min(model.capacity(), 1.5);
        Escape.Sides sides = fluid.escape(0, upper).transform(0.3);
        EscapeResult escapes = simulator.withTimeLimit(60).escape(start, 0, upper, 0.3);
        assertCovers(
                escapes.upperByPhase(),
                sides.upperByPhase().stream().mapToDouble(Double::doubleValue).toArray(),
                "upper exit");
        assertCovers(List.of(escapes.lower()), new double[] {sides.lower()}, "lower exit");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void soDoesTheStationaryLawOfABufferWithEveryKey(int seed) {
        FluidModel base = ModelFamilies.denseRandom(3, 0.9, seed);
        FluidModel model = base.withRegimes(List.of(
                        new Regime(1, ModelFamilies.denseRandom(3, 1.2, -seed).dynamics())))
                .withCapacity(2)
                .withJumps(List.of(new Jump(
                        1, 0, 0.4, seed % 2 == 0 ? Jump.Direction.UP : Jump.Direction.DOWN, PhaseType.erlang(0.5, 2))))
                .withVariances(0, seed % 3 * 0.5, 0);
        StationaryLaw law = Fluid.of(model).stationary();
        StationaryResult simulated = Simulator.of(model)
                .withSeed(seed)
                .withPaths(20_000)
                .withConfidence(0.99999)
                .withThresholdStep(0.05)
                .stationary(StationaryQuery.ofLevel(LEVELS));
        assertCovers(simulated.cdf(), Arrays.stream(LEVELS).map(law::cdf).toArray(), "cdf");
        assertCovers(
                List.of(simulated.mean(), simulated.lossRate(), simulated.massAtCapacity()),
                new double[] {law.mean(), law.lossRate(), law.massAtCapacity()},
                "figure");
    }
}
