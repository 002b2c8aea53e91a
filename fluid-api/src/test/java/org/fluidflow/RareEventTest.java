package org.fluidflow;

import static org.fluidflow.ExactLaws.atHorizon;
import static org.fluidflow.ExactLaws.normalTail;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.fluidflow.models.Jump;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.PhaseType;
import org.fluidflow.models.Quantity;
import org.fluidflow.models.Regime;
import org.fluidflow.models.Start;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small tails and passage probabilities keep their relative accuracy, and say so. */
class RareEventTest {
    private static Fluid brownian(double drift) {
        return Fluid.of(FluidModel.of(Generator.of(new double[][] {{0}}), drift).withVariances(1));
    }

    private static Horizon horizon(double time, int stages) {
        return stages == 0 ? Horizon.at(time) : Horizon.erlang(time, stages);
    }

    private static void assertRelative(double expected, Estimates found, int column) {
        String what = "column " + column + ": " + found.value(0, column) + " +/- " + found.error(0, column);
        assertEquals(expected, found.value(0, column), 3 * found.error(0, column) + 1e-11 * expected, what);
        assertTrue(found.error(0, column) <= 1e-6 * Math.max(expected, 1e-200), what + " for " + expected);
    }

    private static void assertRelative(double[] levels, Estimates found, DoubleUnaryOperator expected) {
        for (int k = 0; k < levels.length; k++) {
            assertRelative(expected.applyAsDouble(levels[k]), found, k);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 95, 96, 1000, 100_000})
    void aBrownianMaximumAndItsPassage(int stages) {
        double[] levels = {1, 5, 8, 12, 20, 28};
        Fluid walk = brownian(-1).as(LevelProcess.WALK);
        DoubleUnaryOperator exact = x -> atHorizon(2, stages, t -> ExactLaws.brownianPassage(-1, t, x));
        assertRelative(
                levels, walk.lawOf(Quantity.MAX, List.of(horizon(2, stages))).tail(levels), exact);
        assertRelative(exact.applyAsDouble(20), walk.passageTo(20).cdf(List.of(horizon(2, stages))), 0);
        Fluid mirrored = brownian(1).as(LevelProcess.WALK);
        assertRelative(
                exact.applyAsDouble(20),
                mirrored.lawOf(Quantity.MIN, List.of(horizon(2, stages))).cdf(-20),
                0);
    }

    /** With time these tails fade, so their saddle points lie left of the imaginary axis. */
    @ParameterizedTest
    @CsvSource({"-1, 100, 0", "-1, 400, 0", "-1, 100, 30", "-1, 100, 5000", "-3, 1000000, 0", "0, 100, 0", "2, 100, 0"})
    void aWalkFarFromWhereItsDriftTakesIt(double drift, double time, int stages) {
        double[] levels = Vectors.of(7, k -> drift * time + 3.3 * k * Math.sqrt(time));
        assertRelative(
                levels,
                brownian(drift)
                        .as(LevelProcess.WALK)
                        .levelAt(horizon(time, stages))
                        .tail(levels),
                x -> atHorizon(time, stages, t -> normalTail((x - drift * t) / Math.sqrt(t))));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 3, 0",
        "0, 1000, 0",
        "0, 1000, 10",
        "2, 3, 200",
        "50, 200, 0",
        "50, 200, 400",
        "50, 2000, 0",
        "50, 5, 0"
    })
    void aQueueFromAnyStart(double start, double time, int stages) {
        double[] levels = {0.5, 10, 20, 30, 50, 70, 90};
        assertRelative(
                levels,
                brownian(-1)
                        .startingAt(Start.at(start))
                        .levelAt(horizon(time, stages))
                        .tail(levels),
                x -> atHorizon(time, stages, t -> ExactLaws.reflectedTail(-1, start, t, x)));
    }

    @Test
    void aBusyPeriodThatLastsFarTooLong() {
        Estimates tail = brownian(-1)
                .startingAt(Start.at(30))
                .lawOf(Quantity.MIN, List.of(Horizon.at(300)))
                .tail(0);
        double root = Math.sqrt(300);
        assertRelative(normalTail(270 / root) - Math.exp(60) * normalTail(330 / root), tail, 0);
    }

    /** Neither a threshold that changes nothing nor a capacity far out of reach keeps a tail from fading. */
    @Test
    void aFadingTailWithAThresholdAndACapacity() {
        FluidModel model = brownian(-1).model();
        Fluid banded = Fluid.of(
                model.withRegimes(List.of(new Regime(35, model.dynamics()))).withCapacity(200));
        double[] levels = {20, 30, 50, 70};
        assertRelative(
                levels,
                banded.startingAt(Start.at(50)).levelAt(Horizon.at(200)).tail(levels),
                x -> ExactLaws.reflectedTail(-1, 50, 200, x));
    }

    @Test
    void aQuickEscapeAtEitherEdge() {
        Estimates cdf = brownian(0).escape(-10, 10.1).time().cdf(0.5);
        assertRelative(2 * normalTail(10 / Math.sqrt(0.5)) + 2 * normalTail(10.1 / Math.sqrt(0.5)), cdf, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-120, 1e120})
    void anOccupationTimeUpToItsFurthestReachInAnyUnit(double unit) {
        double[] levels = Vectors.scaled(new double[] {12, 18, 22, 24, 24.9, 24.999999, 25, 26}, unit);
        Fluid server = Fluid.of(new double[][] {{-3 / unit, 3 / unit}, {1 / unit, -1 / unit}}, 1, 0)
                .startingAt(Start.inPhase(0, 0));
        for (Quantity quantity : List.of(Quantity.LEVEL, Quantity.MAX)) {
            Estimates tail =
                    server.lawOf(quantity, List.of(Horizon.at(25 * unit))).tail(levels);
            assertRelative(levels, tail, x -> ExactLaws.uptimeTail(3, 1, 25, x / unit));
            assertEquals(0, tail.value(0, 7) + tail.error(0, 7) + tail.value(0, 6) + tail.error(0, 6));
        }
    }

    /** With slopes 1 and −3 the level is four times the occupation time, less 3t; below the start lies an atom. */
    @ParameterizedTest
    @ValueSource(doubles = {5, 9, 20, 100})
    void aWalkWithAtomsFarFromItsDrift(double time) {
        Fluid walk = Fluid.of(new double[][] {{-1, 1}, {0.25, -0.25}}, 1, -3).as(LevelProcess.WALK);
        double[] levels = {-10, -2, 0, 2, 0.95 * time};
        assertRelative(
                levels,
                walk.startingAt(Start.inPhase(0, 1)).levelAt(Horizon.at(time)).tail(levels),
                x -> Vectors.sum(Vectors.of(
                        500, n -> ExactLaws.poisson(n, (time - x) / 16) * ExactLaws.gammaTail(n, (x + 3 * time) / 4))));
    }

    /** The level falls at slope 1 but for stops, so its tail below the start is the chance of a long time at rest. */
    @ParameterizedTest
    @CsvSource({"1.35, 13000, 2.75, 0.004", "170, 100000, 0.2, 0.002", "4e-9, 4e-9, 8760, 8759.996", "1, 1e8, 8, 5e-7"})
    void farTooMuchTimeAtRest(double stopping, double resuming, double time, double atRest) {
        Fluid walk = Fluid.of(new double[][] {{-stopping, stopping}, {resuming, -resuming}}, -1, 0)
                .as(LevelProcess.WALK)
                .startingAt(Start.inPhase(0, 0));
        double moving = time - atRest;
        assertRelative(
                Vectors.sum(Vectors.of(
                        500,
                        n -> ExactLaws.poisson(n, stopping * moving)
                                * ExactLaws.gammaTail(n, resuming * (time - moving)))),
                walk.levelAt(Horizon.at(time)).tail(-moving),
                0);
    }

    /** A threshold that changes nothing, and a capacity beyond, leave the tail below them as it is. */
    @Test
    void acrossThresholdsAndJointlyWithThePhase() {
        FluidModel model = FluidModel.of(Generator.of(new double[][] {{-3, 3}, {1, -1}}), 1, 0);
        Fluid banded = Fluid.of(
                        model.withRegimes(List.of(new Regime(5, model.dynamics()), new Regime(22, model.dynamics())))
                                .withCapacity(23))
                .startingAt(Start.inPhase(0, 0));
        double[] levels = {18, 22, 22.5};
        assertRelative(levels, banded.levelAt(Horizon.at(25)).tail(levels), x -> ExactLaws.uptimeTail(3, 1, 25, x));
        for (Quantity quantity : List.of(Quantity.LEVEL, Quantity.MAX)) {
            TransientLaw law = banded.lawOf(quantity, List.of(Horizon.at(25)));
            double sum =
                    law.andPhase(0).tail(20).value() + law.andPhase(1).tail(20).value();
            assertEquals(1, sum / ExactLaws.uptimeTail(3, 1, 25, 20), 1e-6);
        }
    }

    /** With no drift and this long a time the level is uniform in the buffer. */
    @Test
    void aSliverBelowTheCapacity() {
        Fluid buffer = Fluid.of(brownian(0).model().withCapacity(1));
        assertRelative(0x1p-53, buffer.levelAt(Horizon.at(50)).tail(1 - 0x1p-53), 0);
    }

    @Test
    void aCompoundPoissonTotal() {
        FluidModel claims = FluidModel.of(Generator.of(new double[][] {{0}}), -1)
                .withJumps(List.of(new Jump(0, 0, 2, Jump.Direction.UP, PhaseType.erlang(0.25, 1))));
        double[] levels = {-50, -10, 0, 10, 40};
        assertRelative(
                levels,
                Fluid.of(claims).as(LevelProcess.WALK).levelAt(Horizon.at(200)).tail(levels),
                x -> Vectors.sum(Vectors.of(
                        2000, n -> ExactLaws.poisson(n, 400) * ExactLaws.gammaTail(n, 4 * (x + 200)))));
    }

    @Test
    void whatIsOutOfReachIsExactlyZero() {
        double[][] generator = {{-1, 1, 0}, {1, -1, 0}, {1, 0, -1}};
        // The third phase is never entered.
        Fluid falling = Fluid.of(generator, -1, -2, 5).as(LevelProcess.WALK).startingAt(Start.inPhase(0, 0));
        for (Estimates zero : List.of(
                falling.levelAt(Horizon.at(3)).tail(-3, -2.9, 0, 4),
                falling.lawOf(Quantity.MIN, List.of(Horizon.at(3))).tail(-3),
                falling.levelAt(Horizon.at(3)).cdf(-6.1),
                falling.levelAt(Horizon.at(3)).density(-6.1, -2.9, 1),
                falling.levelAt(Horizon.erlang(3, 5)).tail(0, 4),
                falling.passageTo(-7).cdf(1, 3.4),
                falling.passageTo(1).cdf(List.of(Horizon.erlang(3, 500))))) {
            assertEquals(0, zero.values().norm() + zero.error(), zero.toString());
        }
    }

    @Test
    void aTailBelowTheRangeOfADoubleIsABound() {
        Estimates tail = brownian(-1).levelAt(Horizon.at(1)).tail(60, 1e6);
        assertEquals(0, tail.values().norm());
        assertTrue(tail.error() > 0 && tail.error() < 1e-200, tail.toString());
    }
}
