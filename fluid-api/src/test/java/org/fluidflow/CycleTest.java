package org.fluidflow;

import static org.fluidflow.Refinements.ON_OFF;
import static org.fluidflow.Refinements.assertAgree;
import static org.fluidflow.Refinements.assertCovered;
import static org.fluidflow.Refinements.assertHonest;
import static org.fluidflow.Refinements.assertRefused;
import static org.fluidflow.Refinements.model;
import static org.fluidflow.Refinements.randomGenerator;
import static org.fluidflow.Refinements.roughly;
import static org.fluidflow.Refinements.scaled;
import static org.fluidflow.Refinements.segment;
import static org.fluidflow.Refinements.simulator;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.erlang.HorizonMethod;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Quantity;
import org.fluidflow.models.Start;
import org.fluidflow.models.simulation.ReturnResult;
import org.fluidflow.models.simulation.StationaryQuery;
import org.fluidflow.models.simulation.StationaryResult;
import org.fluidflow.models.simulation.TransientQuery;
import org.fluidflow.models.simulation.TransientResult;
import org.junit.jupiter.api.Test;

class CycleTest {
    private static final double[][] SLIDES = {{-3, 1, 2}, {1, -3, 2}, {1, 1, -2}};
    private static final double[] SLOPES = {3, 1, -3};
    private static final double[][] STILL = {{0}};

    /** One plain queue, run at twice its speed and then at half. */
    private static final FluidModel RESCALED = FluidModel.cyclic(List.of(
            segment(0.4, scaled(2, SLIDES), scaled(2, SLOPES)),
            segment(0.6, scaled(0.5, SLIDES), scaled(0.5, SLOPES))));

    private static final FluidModel DAY_NIGHT = dayNight(1, 1);

    private static FluidModel dayNight(double time, double level) {
        double speed = level / time;
        return FluidModel.cyclic(List.of(
                segment(
                        time,
                        scaled(1 / time, new double[][] {{-2, 1, 1}, {1, -2, 1}, {2, 1, -3}}),
                        scaled(speed, 2, 0.5, -1.5)),
                segment(
                        1.5 * time,
                        scaled(1 / time, new double[][] {{-3, 1, 2}, {0.5, -2, 1.5}, {0.5, 0.5, -1}}),
                        scaled(speed, 1, -1, -2))));
    }

    private static FluidModel sawtooth(double fall) {
        return FluidModel.cyclic(List.of(segment(1, STILL, 1), segment(1, STILL, -fall)));
    }

    @Test
    void aQueueRunAtChangingSpeedKeepsItsStationaryLaw() {
        EstimatedLaw law = Fluid.of(RESCALED).cycle().stationaryAt(0.7);
        assertHonest(law.cdf(0, 1, 5), 1e-9, 1.0 / 6, 0.4006942625, 0.8143296958);
        assertHonest(law.mean(), 1e-9, 2.75);
        assertHonest(law.variance(), 1e-9, 11.1875);
        assertEquals(-0.5 * 1.1, Fluid.of(RESCALED).summary().drifts().get(0), 1e-13);
    }

    @Test
    void dayAndNightAgreeWithALongSimulation() {
        // The largest standard errors of these values are 2.2e-4 and 9e-5.
        Cycle cycle = Fluid.of(DAY_NIGHT).withTolerance(2e-4).cycle();
        assertArrayEquals(
                new double[] {0.325356, 0.396369, 0.687707, 0.92576},
                cycle.stationary().cdf(0, 0.1, 0.75, 2).values().toArray()[0],
                1.3e-3);
        assertEquals(0.626464, cycle.stationary().mean().value(), 1.3e-3);
        assertArrayEquals(
                new double[] {0.155045, 0.220289, 0.652062, 0.934867},
                cycle.stationaryAt(0.6 - 5).cdf(0, 0.1, 0.75, 2).values().toArray()[0],
                6e-4);
    }

    /** One is discretised in the cycle time and the other in the level. The mass that rested at 0 in phase 2 is at 0.3. */
    @Test
    void theTransientLawTendsToThePeriodicOneWithItsAtom() {
        double[] levels = {0, 0.1, 0.2999999, 0.3, 2};
        Fluid fluid = Fluid.of(DAY_NIGHT).withTolerance(5e-3);
        Estimates periodic = fluid.cycle().stationaryAt(0.6).cdf(levels);
        assertAgree(periodic, fluid.levelAt(Horizon.at(100.6)).cdf(levels), 5e-3);
        double rested = fluid.cycle().stationaryAt(0).cdfByPhase(0).value(0, 1);
        assertEquals(rested * Math.exp(-2 * 0.6), periodic.value(0, 3) - periodic.value(0, 2), 1e-5);
    }

    @Test
    void aCycleOfOnePhaseIsExact() {
        Fluid fluid = Fluid.of(sawtooth(2));
        assertHonest(fluid.cycle().stationaryAt(1.25).cdf(0, 0.499, 0.5, 0.501), 1e-9, 0, 0, 1, 1);
        assertHonest(fluid.cycle().stationaryAt(1.5).massAtZero(), 1e-9, 1);
        assertHonest(fluid.cycle().stationaryAt(0.25).quantiles(0.5), 1e-9, 0.25);
        assertHonest(fluid.levelAt(Horizon.at(1e6 + 1.25)).cdf(0.499, 0.5), 1e-9, 0, 1);
        assertHonest(fluid.cycle().firstReturn(0, 1.499, 1.5), 1e-9, 0, 1);
        assertHonest(fluid.as(LevelProcess.WALK).cycle().firstReturn(1.75, 0.499, 0.5), 1e-9, 0, 1);
    }

    @Test
    void unitsDoNotMatter() {
        Fluid other = roughly(dayNight(1e6, 1e-8));
        assertAgree(
                roughly(DAY_NIGHT).cycle().stationaryAt(2).cdf(0, 1.1),
                other.cycle().stationaryAt(2e6).cdf(0, 1.1e-8),
                1e-9);
        assertAgree(
                roughly(DAY_NIGHT).levelAt(Horizon.at(3)).cdf(0, 1.1),
                other.levelAt(Horizon.at(3e6)).cdf(0, 1.1e-8),
                1e-6);
    }

    @Test
    void theTransientLawOfAQueueRunAtChangingSpeedIsThePlainOne() {
        // By the time 1.2 the plain queue has run for 1.5, and has atoms at 0.5 + 1.5 and 0.5 + 4.5.
        double[] levels = {-1, 0, 0.25, 1.2, 3};
        for (LevelProcess process : LevelProcess.values()) {
            Fluid cyclic = Fluid.of(RESCALED)
                    .withTolerance(1e-4)
                    .startingAt(Start.at(0.5))
                    .as(process);
            Fluid plain = Fluid.of(SLIDES, SLOPES).startingAt(Start.at(0.5)).as(process);
            for (Quantity quantity : Quantity.values()) {
                TransientLaw exact = plain.lawOf(quantity, List.of(Horizon.at(1.5), Horizon.at(0)));
                TransientLaw law = cyclic.lawOf(quantity, List.of(Horizon.at(1.2), Horizon.at(0)));
                assertAgree(exact.cdfByPhase(levels), law.cdfByPhase(levels), 1e-4);
                if (quantity == Quantity.LEVEL) {
                    assertAgree(exact.mean(), law.mean(), 1e-4);
                    assertAgree(exact.density(1.2), law.density(1.2), 1e-4);
                    assertEquals(0.9, exact.cdf(law.quantiles(0.9).value()).value(), 1e-4);
                } else {
                    assertAgree(
                            exact.andLevelAtMost(0.8).andPhase(2).tail(levels),
                            law.andLevelAtMost(0.8).andPhase(2).tail(levels),
                            1e-4);
                }
            }
        }
    }

    @Test
    void aPathThatRestsAtTheStartDoesNotExceedIt() {
        double[] slopes = {-0.5, 1.5, 0};
        List<Horizon> horizon = List.of(Horizon.at(0.5));
        assertAgree(
                Fluid.of(SLIDES, slopes)
                        .startingAt(Start.at(0.5))
                        .lawOf(Quantity.MAX, horizon)
                        .cdf(0.5),
                Fluid.of(FluidModel.cyclic(List.of(segment(0.3, SLIDES, slopes))))
                        .startingAt(Start.at(0.5))
                        .lawOf(Quantity.MAX, horizon)
                        .cdf(0.5),
                1e-6);
    }

    @Test
    void theErrorAdmitsAJumpOfTheDensity() {
        // The density jumps at the slowest path, to 2/3·exp(−1)·(1/2 + 1/2 + 1/2) on its right.
        Estimates density = Fluid.of(FluidModel.cyclic(List.of(segment(0.3, ON_OFF, 1, -1))))
                .as(LevelProcess.WALK)
                .levelAt(Horizon.at(1))
                .density(-1, 1);
        assertHonest(density, 1, Math.exp(-1), 0);
        assertFalse(density.diagnostics().warnings().isEmpty());
    }

    @Property(tries = 4, seed = "3", shrinking = ShrinkingMode.OFF)
    void randomCyclesAgreeWithTheSimulator(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        FluidModel model = FluidModel.cyclic(List.of(
                segment(random.nextDouble(0.3, 1), randomGenerator(random, 3), random.nextDouble(0.5, 2), 0, -1),
                segment(random.nextDouble(1, 2), randomGenerator(random, 3), -2, random.nextDouble(-1, 0.5), -2)));
        Fluid fluid = roughly(model);
        double period = fluid.cycle().period();
        double s = random.nextDouble(period);
        double[] t = {0.3 * period, 0.7 * period, period};
        for (int from = 0; from < 3; from++) {
            Estimates psi = fluid.startingAt(Start.inPhase(0, from))
                    .as(LevelProcess.WALK)
                    .cycle()
                    .firstReturn(s, t);
            ReturnResult sample = simulator(model, 30_000)
                    .withTimeLimit(60)
                    .cycleReturn(Start.inPhase(0, from), LevelProcess.WALK, s, t);
            for (int k = 0; k < 9; k++) {
                assertCovered(sample.cdfByPhase().get(k % 3).get(k / 3), psi, k / 3, k % 3);
            }
        }
        double[] levels = {0, 0.2, 0.9};
        StationaryResult periodic = simulator(model, 20_000)
                .stationary(StationaryQuery.ofLevel(levels).atCycleTime(s));
        Estimates atTime = fluid.cycle().stationaryAt(s).cdf(levels);
        LevelProcess process = random.nextBoolean() ? LevelProcess.QUEUE : LevelProcess.WALK;
        Quantity quantity = List.of(Quantity.values()).get(random.nextInt(3));
        List<Horizon> horizons = List.of(Horizon.at(s + period), Horizon.at(s));
        TransientResult sample = simulator(model, 100_000)
                .transientLaw(
                        Start.at(0.5),
                        process,
                        TransientQuery.of(quantity, horizons, levels).andPhase(1));
        Estimates law = fluid.startingAt(Start.at(0.5))
                .as(process)
                .lawOf(quantity, horizons)
                .andPhase(1)
                .cdf(levels);
        for (int k = 0; k < levels.length; k++) {
            assertCovered(periodic.cdf().get(k), atTime, 0, k);
            assertCovered(sample.cdf().get(0).get(k), law, 0, k);
            assertCovered(sample.cdf().get(1).get(k), law, 1, k);
        }
    }

    @Test
    void aSmoothChangeOfSpeedIsAChangeOfTime() {
        DoubleUnaryOperator speed = time -> 1 + 0.8 * Math.sin(2 * Math.PI * time);
        Fluid fluid = Fluid.ofCycle(
                1, time -> scaled(speed.applyAsDouble(time), ON_OFF), time -> scaled(speed.applyAsDouble(time), 1, -1));
        Fluid plain = Fluid.of(ON_OFF, 1, -1);
        assertHonest(
                fluid.cycle().stationaryAt(0.3).cdf(0, 1),
                1e-7,
                1.0 / 3,
                plain.stationary().cdf(1));
        assertAgree(
                plain.levelAt(Horizon.at(1.5 + 0.8 / Math.PI)).cdf(0, 1),
                fluid.levelAt(Horizon.at(1.5)).cdf(0, 1),
                1e-6);
        assertEquals(-1.0 / 3, fluid.summary().drifts().get(0), 1e-12);
    }

    @Test
    void functionsWhoseSlopesChangeSignAgreeWithTheSimulator() {
        Fluid fluid = Fluid.ofCycle(
                        2,
                        time -> scaled(time < 0.7 ? 1 : 2, ON_OFF),
                        time -> new double[] {0.5 + Math.cos(Math.PI * time), -1 + 0.5 * Math.sin(Math.PI * time)},
                        0.7)
                .withTolerance(1e-3);
        double[] levels = {0, 0.1, 0.6};
        StationaryResult sample = simulator(fluid.model(), 100_000)
                .stationary(StationaryQuery.ofLevel(levels).atCycleTime(0.2));
        Estimates periodic = fluid.cycle().stationaryAt(0.2).cdf(levels);
        assertAgree(periodic, fluid.levelAt(Horizon.at(40.2)).cdf(levels), 1e-3);
        for (int k = 0; k < levels.length; k++) {
            assertCovered(sample.cdf().get(k), periodic, 0, k);
        }
    }

    @Test
    void whatHasNoAnswerIsRefused() {
        Fluid fluid = Fluid.of(DAY_NIGHT);
        assertFalse(Fluid.of(sawtooth(1)).summary().stable());
        assertRefused(
                "its drift is 0 (to within rounding)",
                () -> Fluid.of(sawtooth(1)).cycle().stationary());
        assertRefused("its drift is 0.25", () -> Fluid.of(sawtooth(0.5)).cycle().stationaryAt(1));
        assertRefused("'capacity'", () -> Fluid.of(DAY_NIGHT.withCapacity(1)).cycle());
        assertRefused(
                "'variances'",
                () -> Fluid.of(DAY_NIGHT.withVariances(1, 1, 1))
                        .levelAt(Horizon.at(1))
                        .cdf(1));
        assertRefused("'cycle'", () -> Fluid.of(ON_OFF, 1, -1).cycle());
        assertRefused(
                "Erlang horizon", () -> fluid.levelAt(Horizon.erlang(1, 4)).cdf(1));
        assertRefused(
                "contour",
                () -> fluid.levelAt(Horizon.at(1)).by(HorizonMethod.CONTOUR).cdf(1));
        assertRefused("phase 3 does not rise", () -> fluid.cycle().firstReturn(0, 1));
        assertRefused("beyond the period", () -> fluid.cycle().firstReturn(0, 3));
        assertRefused(
                "limit of work",
                () -> Fluid.of(FluidModel.cyclic(Collections.nCopies(1000, segment(1, scaled(1e12, ON_OFF), 1, -1))))
                        .cycle()
                        .stationary()
                        .mean());
        assertRefused(
                "limit of work",
                () -> Fluid.of(FluidModel.cyclic(List.of(segment(1, scaled(1e12, ON_OFF), 1, -1))))
                        .levelAt(Horizon.at(1))
                        .cdf(0));
        assertRefused(
                "at the cycle time 0.5",
                () -> Fluid.ofCycle(1, time -> ON_OFF, time -> new double[] {1, 1 / (time - 0.5)}));
    }
}
