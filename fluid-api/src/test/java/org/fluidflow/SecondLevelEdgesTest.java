package org.fluidflow;

import static org.fluidflow.Refinements.ON_OFF;
import static org.fluidflow.Refinements.assertAgree;
import static org.fluidflow.Refinements.assertHonest;
import static org.fluidflow.Refinements.model;
import static org.fluidflow.Refinements.scaled;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.fluidflow.models.FluidModel;
import org.fluidflow.models.SecondLevel;
import org.fluidflow.models.Start;
import org.junit.jupiter.api.Test;

/** Second levels that reach 0 together with the first, that are surely 0, or that are in extreme units. */
class SecondLevelEdgesTest {
    private static final double ALL = Double.POSITIVE_INFINITY;
    private static final FluidModel FIRST =
            model(new double[][] {{-0.5, 0.5}, {2, -2}}, 2, -1).withCapacity(2);

    /** The chance that the first level, rising from 0, comes back before it reaches a height: the gambler's ruin. */
    private static double comesBack(double height) {
        double decay = Math.exp(-1.75 * height);
        return (1 - decay) / (8 - decay);
    }

    private static TwoLevels rising(SecondLevel second, double tolerance) {
        return Fluid.of(FIRST.withSecondLevel(second))
                .withTolerance(tolerance)
                .startingAt(Start.inPhase(0, 0))
                .twoLevels();
    }

    @Test
    void levelsThatReachZeroTogetherReturn() {
        // The second level equals the first until that is full, and is above it ever after.
        Estimates law =
                rising(SecondLevel.of(2, -1).withRatesAtZero(2, 0), 1e-4).firstReturn(0, ALL);
        assertHonest(law, 1e-4, 0, comesBack(2), 0, comesBack(2));
    }

    @Test
    void aTieAtAnotherKnotReturnsToo() {
        // The second level is the first's distance from the nearer wall, so it returns at one wall or the other.
        Estimates law = rising(SecondLevel.of(2, -1).withRatesAtZero(2, 0).withRegime(1, -2, 1), 1e-4)
                .firstReturn(0, 1.999, 2);
        assertHonest(law, 1e-8, 0, comesBack(2), 0, comesBack(2), 1 - comesBack(2), comesBack(2));
    }

    @Test
    void theErrorAdmitsANearTie() {
        // Falling a little faster, the second level returns just before the first; a little slower, never.
        for (double excess : new double[] {1e-9, -1e-9}) {
            Estimates law = rising(SecondLevel.of(2, -1 - excess).withRatesAtZero(2, 0), 0.9)
                    .firstReturn(ALL);
            assertEquals(excess > 0 ? comesBack(2) : 0, law.value(0, 1), 1.5 * law.error(0, 1));
        }
    }

    @Test
    void aSecondLevelThatNeverRisesIsZero() {
        EstimatedLaw law = rising(SecondLevel.of(0, -1).withRatesAtZero(-1, -2).withRegime(3, 1, 1), 1e-6)
                .stationary();
        assertHonest(law.massAtZero(), 0, 1);
        assertHonest(law.mean(), 0, 0);
        assertHonest(law.variance(), 0, 0);
        assertHonest(law.quantiles(0.9), 0, 0);
        assertEquals(0, law.tail(0).error());
    }

    @Test
    void aSecondLevelThatRisesOnlyWhereTheFirstNeverIsHasALaw() {
        // The first level is never at 0 in its rising phase.
        EstimatedLaw law =
                rising(SecondLevel.of(-1, -1).withRatesAtZero(1, -2), 1e-6).stationary();
        assertHonest(law.massAtZero(), 1e-12, 1);
        assertHonest(law.mean(), 1e-12, 0);
        assertHonest(law.quantiles(0.9), 1e-12, 0);
    }

    @Test
    void aDensityAtAJumpWarns() {
        // The second level gains 1 while the first rises straight to the threshold, and then rests.
        FluidModel model = model(new double[][] {{-1, 1}, {0.5, -0.5}}, 1, -1.5)
                .withSecondLevel(SecondLevel.of(1, -3).withRegime(1, 0, 0));
        EstimatedLaw law = Fluid.of(model).withTolerance(0.2).twoLevels().stationary();
        assertFalse(law.density(1).diagnostics().warnings().isEmpty());
    }

    private static TwoLevels tandem(double time, double first, double second) {
        return Fluid.of(model(scaled(1 / time, ON_OFF), scaled(first / time, 1, -1))
                        .withSecondLevel(SecondLevel.of(scaled(second / time, 0.5, 0.4))
                                .withRatesAtZero(scaled(second / time, 0.5, -2))))
                .withTolerance(1e-2)
                .startingAt(Start.inPhase(0, 0))
                .twoLevels();
    }

    @Test
    void extremeUnitsChangeNothing() {
        TwoLevels usual = tandem(1, 1, 1);
        for (double[] units : new double[][] {{1e150, 1e-150, 1e150}, {1e-150, 1e150, 1e-150}, {1, 1e150, 1e150}}) {
            TwoLevels other = tandem(units[0], units[1], units[2]);
            double level = units[2];
            assertAgree(usual.stationary().cdf(0, 1), other.stationary().cdf(0, level), 1e-9);
            assertEquals(
                    usual.stationary().variance().value(),
                    other.stationary().variance().value() / level / level,
                    1e-7);
            assertAgree(usual.firstReturn(0.5), other.firstReturn(0.5 * units[1]), 1e-9);
        }
    }
}
