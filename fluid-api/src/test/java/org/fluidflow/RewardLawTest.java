package org.fluidflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.fluidflow.models.SecondLevel;
import org.fluidflow.models.Start;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The law of the second clock's reading at a passage. */
class RewardLawTest {
    private static FluidModel model(double[][] generator, double[] slopes, double... rewards) {
        return FluidModel.of(Generator.of(generator), slopes).withSecondLevel(SecondLevel.of(rewards));
    }

    private static Passage reward(FluidModel model, double start, int phase, double target) {
        return Fluid.of(model)
                .startingAt(Start.inPhase(start, phase))
                .passageTo(target)
                .bySecondLevel();
    }

    private static void assertCdf(Estimates found, double... expected) {
        for (int k = 0; k < expected.length; k++) {
            assertEquals(expected[k], found.value(k, 0), 3 * found.error(k, 0) + 1e-14, found.toString());
        }
        assertTrue(found.error() < 1e-8, found.toString());
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 1.05, 1})
    void aRewardThatFollowsTheLevelIsConstantAtAnyDrift(double rate) {
        double[][] generator = {{-rate, rate}, {1, -1}};
        for (double ratio : new double[] {0.1, -0.1}) {
            FluidModel model = model(generator, new double[] {3, -3}, 3 * ratio, -3 * ratio);
            assertCdf(reward(model, 3, 1, 0).cdf(-1, -3 * ratio - 1e-9, ratio > 0 ? -0.3 : 0.3, 1e18), 0, 0, 1, 1);
        }
    }

    /** With r = c + 1/2 the reward is the displacement and half the time; with the sign turned, a cost. */
    @Test
    void aRewardThatIsTheTimeInDisguise() {
        double[][] generator = {{-2, 2}, {1, -1}};
        double[] slopes = {1, -1};
        double late = Fluid.of(generator, slopes)
                .startingAt(Start.inPhase(1, 1))
                .passageTo(0)
                .cdf(4)
                .value();
        assertCdf(
                reward(model(generator, slopes, 1.5, -0.5), 1, 1, 0).cdf(-1e18, -0.5, 1, 1e18),
                0,
                Math.exp(-1),
                late,
                1);
        assertCdf(
                reward(model(generator, slopes, -1.5, 0.5), 1, 1, 0).cdf(-1, 0.5 - 1e-12, 0.5),
                1 - late,
                1 - Math.exp(-1),
                1);
    }

    /** Every burst that empties again earns something, and the wait at 0 nothing. */
    @Test
    void pathsThatWaitAtAWallForFreeMakeAnAtom() {
        FluidModel model = model(new double[][] {{-3, 3}, {1, -1}}, new double[] {2, -1}, 2, 0);
        assertCdf(reward(model, 0, 1, 1).cdf(0.999, 1), 0, Math.exp(-1.5));
        // From 1/2 the level falls to 0 for free, and that is a second atom.
        Estimates twoLegs = reward(model, 0.5, 1, 1).cdf(1 - 1e-10, 1);
        assertEquals(Math.exp(-0.5 - 1.5), twoLegs.value(1, 0) - twoLegs.value(0, 0), 1e-6);
    }

    /** Phases 1 and 2 earn their displacement. Waiting at 0 in phase 2 costs, so the atom is the paths that never do. */
    @Test
    void anAtomAtTheTopOfTheLaw() {
        FluidModel model = model(new double[][] {{-2, 2}, {1, -1}}, new double[] {1, -1}, 1, -1);
        // The number of waits is geometric, with the chance p that an excursion reaches 1.
        double p = 1 / (2 * Math.E - 1);
        assertCdf(reward(model, 0, 0, 1).cdf(0, 0.5, 1), (1 - p) * Math.exp(-p), (1 - p) * Math.exp(-p / 2), 1);
    }

    /** A busy period earns nothing here, but the wait before it costs an exponential amount. */
    @Test
    void aWaitThatCostsMakesNoAtom() {
        FluidModel model = model(new double[][] {{-2, 2}, {1, -1}}, new double[] {1, -1}, 1, -1);
        assertCdf(reward(model, 0, 1, 0).cdf(-1, -1e-3, 0), Math.exp(-1), Math.exp(-1e-3), 1);
    }

    @Test
    void noiseReturnsAtOnceAndAnEmptyQueueNever() {
        FluidModel noisy = model(new double[][] {{-1, 1}, {0, 0}}, new double[] {0, -1}, 0, 1)
                .withVariances(0, 1);
        assertCdf(reward(noisy, 1, 0, 1).cdf(-1, 0, 1), 0, 1, 1);
        FluidModel idle = model(new double[][] {{-0.5, 0.5}, {2, -2}}, new double[] {-0.5, 0}, -0.5, 0);
        assertCdf(reward(idle, 0, 0, 0).cdf(-1, 0, 1), 0, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -2})
    void aClosedClassThatEarnsNothing(double slope) {
        FluidModel model = model(new double[][] {{-1, 1}, {0, 0}}, new double[] {1, slope}, 1, 0);
        assertCdf(reward(model, 1, 0, 2).cdf(0.5, 1, 7), 0, Math.exp(-1), Math.exp(-1));
    }

    @Test
    void aRewardOfEitherSignWithFarValuesBeside() {
        FluidModel model = model(new double[][] {{-1, 1, 0}, {0, -1, 1}, {0, 0, 0}}, new double[] {0, 0, 1}, 1, -1, 0);
        // The difference of two unit exponentials has Laplace's law.
        assertCdf(reward(model, 0, 0, 1).cdf(-1e18, -1, 2, 1e18), 0, Math.exp(-1) / 2, 1 - Math.exp(-2) / 2, 1);
    }
}
