package org.fluidflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.models.Dynamics;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Regime;
import org.fluidflow.models.Start;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Laws with no horizon where points nearly coincide, variances or drifts are tiny, or barriers are high. */
class TimeFreeEdgeTest {
    private static final Generator ONE_PHASE = Generator.of(new double[][] {{0}});

    /** Brownian motion with one drift for each band. */
    private static FluidModel brownian(double variance, double[] thresholds, double... drifts) {
        return FluidModel.of(ONE_PHASE, drifts[0])
                .withVariances(variance)
                .withRegimes(IntStream.range(0, thresholds.length)
                        .mapToObj(k -> new Regime(thresholds[k], Dynamics.of(ONE_PHASE, drifts[k + 1])))
                        .toList());
    }

    private static Fluid from(FluidModel model, double level) {
        return Fluid.of(model).startingAt(Start.inPhase(level, 0));
    }

    private static void assertRelative(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }

    @Property(seed = "1", tries = 30)
    void aStartBesideAThresholdFollowsTheScaleFunction(@ForAll @IntRange(min = 1, max = 54) int digits) {
        double start = 0.3 + Math.scalb(1.0, -digits);
        double below = Math.expm1(0.6) / 2;
        double expected = (below + Math.exp(0.6) * Math.expm1(4 * (start - 0.3)) / 4)
                / (below + Math.exp(0.6) * Math.expm1(4 * 1.7) / 4);
        Escape escape = from(brownian(1, new double[] {0.3}, -1, -2), start).escape(0, 2);
        assertRelative(expected, escape.probabilities().upper(), 1e-13);
    }

    @Property(seed = "2", tries = 30)
    void theMeanPassageIsTheDistanceOverTheDrift(
            @ForAll @IntRange(min = -200, max = 3) int distance, @ForAll @IntRange(min = -16, max = 2) int variance) {
        double x = Math.pow(10, distance);
        double sigma2 = Math.pow(10, variance);
        List<Double> moments =
                from(brownian(sigma2, new double[0], -2), x).passageTo(0).moments(2);
        assertRelative(x / 2, moments.get(0), 1e-13);
        assertRelative(x * x / 4 + x * sigma2 / 8, moments.get(1), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-12, 1e-16})
    void aSlowRegimeKeepsItsDriftBesideAFastOne(double variance) {
        Fluid walk =
                from(brownian(variance, new double[] {0}, -3, -variance), 1).as(LevelProcess.WALK);
        double below = variance / 6;
        assertRelative(
                (below + Math.expm1(2) / 2) / (below + Math.expm1(4) / 2),
                walk.passageTo(2).probability(),
                1e-13);
    }

    /** The phases are alike, so the level is one Brownian motion however fast they switch. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-8, 1e-14})
    void fastSwitchingDoesNotHideATinyDrift(double drift) {
        FluidModel model = FluidModel.of(Generator.of(new double[][] {{-3e6, 3e6}, {7e5, -7e5}}), -drift, -drift)
                .withVariances(2, 2);
        assertRelative(1 / drift, from(model, 1).passageTo(0).moments(1).get(0), 1e-12);
        StationaryLaw law = Fluid.of(model).stationary();
        assertRelative(1 / drift, law.mean(), 1e-12);
        assertRelative(Math.exp(-5), law.tail(5 / drift), 1e-12);
    }

    /** From the backward equations' eigenmodes in 330 digits. */
    @Test
    void aThinBoundaryLayerFeedsPhasesWithWideOnes() {
        Generator generator = Generator.of(
                new double[][] {{-2.541949806534122, 2.541949806534122}, {1.4589719666575178, -1.4589719666575178}});
        FluidModel model = FluidModel.of(generator, -0.527499691898226, 3.3240391276848703e-12)
                .withVariances(2.42830112333828, 1.3396429455047334e-12)
                .withRegimes(List.of(
                        new Regime(0x1p-61, Dynamics.of(generator, -1.154409944752816, 0.1277419234695152)),
                        new Regime(
                                0.27710677941179573,
                                Dynamics.of(generator, -2.489393195168845e-07, -3.915345932310251e-06))));
        List<Double> moments = from(model, 0x1p-61).passageTo(0).moments(2);
        assertRelative(1.3412173778128746e-13, moments.get(0), 1e-12);
        assertRelative(0.017864959384029898, moments.get(1), 1e-12);
    }

    @Test
    void aCapacityOneUlpAboveAThresholdChangesNothing() {
        StationaryLaw law = Fluid.of(brownian(1, new double[] {1}, -1, 5).withCapacity(Math.nextUp(1.0)))
                .stationary();
        assertRelative(0.5 - 1 / Math.expm1(2), law.mean(), 1e-13);
        assertRelative(1 / Math.expm1(2), law.lossRate(), 1e-13);
    }

    /** Above the barrier the density is e^(−2(x − 1)) up to 2, and then falls twice as fast. */
    @Test
    void smallStepsCountBeyondAHugeBarrier() {
        StationaryLaw law = Fluid.of(brownian(1e-17, new double[] {1, 2}, 3, -1e-17, -2e-17))
                .stationary();
        double top = Math.exp(-2) / 4;
        assertRelative(top / (top - Math.expm1(-2) / 2), law.tail(2), 1e-12);
        assertTrue(law.diagnostics().warnings().isEmpty());
    }

    /** The barriers are e^(−2000) and e^(−2000·edge), in one stretch each or in several. */
    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void aWellIsLeftOverTheLowerBarrier(int stretches) {
        double[] thresholds = IntStream.range(1 - stretches, stretches)
                .mapToDouble(k -> (double) k / stretches)
                .toArray();
        double[] drifts = IntStream.range(0, 2 * stretches)
                .mapToDouble(k -> k < stretches ? 1 : -1)
                .toArray();
        Escape escape = from(brownian(1e-3, thresholds, drifts), 0.1).escape(-1, 1 + 1.0 / 64);
        assertRelative(1 / (1 + Math.exp(2000.0 / 64)), escape.probabilities().upper(), 1e-11);
        assertEquals(1, escape.probabilities().lower(), 1e-13);
        assertEquals(Double.POSITIVE_INFINITY, escape.meanTime());
        assertTrue(escape.isCertain());
    }

    @Test
    void aLevelThatCanStopIsNotCertainToLeave() {
        Fluid fluid = Fluid.of(new double[][] {{-1, 1}, {0, 0}}, 1, 0).startingAt(Start.inPhase(0, 0));
        assertFalse(fluid.escape(-1, 1).isCertain());
    }

    @Test
    void answersReachTheEndsOfTheRangeOfADouble() {
        Fluid queue = from(brownian(1, new double[0], -1), 0);
        assertRelative(Math.exp(700) / 2, queue.passageTo(350).moments(1).get(0), 1e-12);
        assertRelative(
                Math.exp(-700), queue.as(LevelProcess.WALK).passageTo(350).probability(), 1e-12);
        assertEquals(0, queue.as(LevelProcess.WALK).passageTo(400).probability());
        assertEquals(1, queue.passageTo(4000).probability(), 1e-15);
        assertThrows(InvalidInputException.class, () -> queue.passageTo(350).moments(2));
    }

    @Test
    void aTieThatTheLastDigitsDecideIsNeverSilent() {
        FluidModel well = brownian(1e-16, new double[] {0}, 1, -1);
        assertThrows(
                InvalidInputException.class, () -> from(well, 0).escape(-1, 1).probabilities());
        assertEquals(1, from(well, 0).escape(-1, 2).probabilities().lower(), 1e-15);
        FluidModel twoWells = brownian(1e-16, new double[] {1}, -1, 1).withCapacity(2);
        assertFalse(Fluid.of(twoWells).stationary().diagnostics().warnings().isEmpty());
    }
}
