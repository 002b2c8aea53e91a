package org.fluidflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.models.Dynamics;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Regime;
import org.fluidflow.models.internal.Roots;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizingTest {
    /** With capacity B it loses at the rate 1 / (3·(2e^B − 1)), and with none its tail is (2/3)·exp(−x). */
    private static final FluidModel ON_OFF = new Band(0, 2, 1, 1, 1).model();

    /** From a level upward: the rates of leaving the rising and the falling phase, and their speeds. */
    private record Band(double above, double stop, double start, double up, double down) {
        Dynamics dynamics() {
            return Dynamics.of(Generator.of(new double[][] {{-stop, stop}, {start, -start}}), up, -down);
        }

        FluidModel model() {
            return FluidModel.of(dynamics().generator(), up, -down);
        }
    }

    private static FluidModel model(List<Band> bands) {
        return bands.get(0)
                .model()
                .withRegimes(bands.stream()
                        .skip(1)
                        .map(band -> new Regime(band.above, band.dynamics()))
                        .toList());
    }

    /** The flux up through a level equals the flux down, and grows at the rate start/down − stop/up. */
    private static double loss(List<Band> bands, double capacity, double service) {
        double flux = 1;
        double mass = 1 / bands.get(0).start;
        Band top = bands.get(0);
        for (int k = 0; k < bands.size() && bands.get(k).above < capacity; k++) {
            top = bands.get(k);
            double width = Math.min(capacity, k + 1 < bands.size() ? bands.get(k + 1).above : capacity) - top.above;
            double growth = top.start / (top.down + service) - top.stop / (top.up - service);
            mass += flux * (1 / (top.up - service) + 1 / (top.down + service)) * Math.expm1(growth * width) / growth;
            flux *= Math.exp(growth * width);
        }
        return (top.up - service) * flux / top.stop / (mass + flux / top.stop);
    }

    @Test
    void theLeastCapacityMayLieBelowAThreshold() {
        FluidModel model = model(List.of(new Band(0, 2, 1, 1, 1), new Band(20, 2, 1, 1, 2)));
        double capacity = Fluid.of(model).sizing().capacityForLoss(1e-3);
        assertEquals(Math.log((1 / 3e-3 + 1) / 2), capacity, 1e-10);
        FluidModel sized = model.withCapacity(capacity);
        assertTrue(Fluid.of(sized).stationary().lossRate() <= 1e-3);
        assertTrue(sized.warnings().get(0).contains("threshold 20"));
        assertEquals(capacity, Fluid.of(sized).sizing().capacityForLoss(1e-3));
        assertEquals(1, sized.withCapacity(21).regimes().size());
    }

    @Test
    void aTargetThatIsMetJustPastAThresholdOrZeroGetsACapacityThere() {
        List<Band> bands = List.of(new Band(0, 2, 1, 1, 1), new Band(1, 20, 1, 0.01, 1));
        double capacity = Fluid.of(model(bands)).sizing().capacityForLoss(0.01);
        assertEquals(1, capacity, 1e-9);
        assertTrue(loss(bands, capacity, 0) <= 0.01);
        for (double any : new double[] {
            Fluid.of(ON_OFF).sizing().capacityForLoss(0.5),
            Fluid.of(ON_OFF).sizing().capacityForOverflow(0.9)
        }) {
            assertEquals(0, ON_OFF.withCapacity(any).capacity(), 1e-11);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.5, 4, 5, 8, 11})
    void noCapacityLosesOnlyTheDrift(double up) {
        Sizing sizing = Fluid.of(new Band(0, 2, 1, up, 1).model()).sizing();
        assertThrows(InvalidInputException.class, () -> sizing.capacityForLoss((up - 2) / 3));
    }

    @Test
    void aWalkIsRefused() {
        assertThrows(
                InvalidInputException.class,
                () -> Fluid.of(ON_OFF).as(LevelProcess.WALK).sizing());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-60, 1, 1e60})
    void brownianMotionIsSizedInAnyUnit(double unit) {
        // With drift −1 and variance 2, the loss rate is 1 / (e^B − 1) and the tail exp(−(1 + service)·x).
        Sizing sizing = Fluid.of(FluidModel.of(Generator.of(new double[][] {{0}}), -unit)
                        .withVariances(2 * unit * unit))
                .sizing();
        assertEquals(Math.log(1001), sizing.capacityForLoss(1e-3 * unit) / unit, 1e-10);
        assertEquals(Math.log(1000), sizing.capacityForOverflow(1e-3) / unit, 1e-10);
        assertEquals(Math.log(1000) / 2 - 1, sizing.serviceForOverflow(2 * unit, 1e-3) / unit, 1e-10);
    }

    @Property(tries = 25, seed = "5")
    void noSmallerSizeMeetsTheTarget(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Band> bands = List.of(
                band(0, random), band(random.nextDouble(0.5, 2), random), band(random.nextDouble(2.5, 4), random));
        double capacity = random.nextDouble(0.1, 6);
        double target = loss(bands, capacity, 0) * (1 + 1e-9);
        assertLeast(
                size -> loss(bands, size, 0), Fluid.of(model(bands)).sizing().capacityForLoss(target), target);

        double lower = loss(bands, capacity, random.nextDouble(0.45)) * (1 + 1e-9);
        Sizing bounded = Fluid.of(model(bands).withCapacity(capacity)).sizing();
        assertLeast(service -> loss(bands, capacity, service), bounded.serviceForLoss(lower), lower);
    }

    private static Band band(double above, SplittableRandom random) {
        return new Band(
                above,
                random.nextDouble(0.2, 3),
                random.nextDouble(0.2, 3),
                random.nextDouble(0.5, 3),
                random.nextDouble(0.5, 3));
    }

    private static void assertLeast(DoubleUnaryOperator loss, double size, double target) {
        assertTrue(loss.applyAsDouble(size) <= target * (1 + 1e-11));
        for (int k = 1; k < 1000 && size > 1e-9; k++) {
            assertTrue(loss.applyAsDouble(size * k / 1000) > target, () -> "less than " + size + " would do");
        }
    }

    @Test
    void aDipBetweenTwoCandidatesIsFound() {
        DoubleUnaryOperator dip = x -> (x - 1.4) * (x - 1.4) - 1e-8;
        assertEquals(
                1.3999,
                Roots.firstNonPositive(dip, new double[] {0, 1, 2, 3}, 1e-12).orElseThrow(),
                1e-11);
        assertTrue(Roots.firstNonPositive(x -> dip.applyAsDouble(x) + 2e-8, new double[] {0, 1, 2, 3}, 1e-12)
                .isEmpty());
    }
}
