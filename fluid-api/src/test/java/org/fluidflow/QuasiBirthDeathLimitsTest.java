package org.fluidflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.fluidflow.core.ConvergenceException;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.junit.jupiter.api.Test;

class QuasiBirthDeathLimitsTest {
    /** The fluid's tail is (2/3)·exp(−x). */
    private static final FluidModel ON_OFF = FluidModel.of(Generator.of(new double[][] {{-2, 2}, {1, -1}}), 1, -1);

    @Test
    void theFarthestTailIsZero() {
        assertEquals(0, QuasiBirthDeath.of(ON_OFF, 0.1).tail(Double.MAX_VALUE));
        assertEquals(0, QuasiBirthDeath.of(ON_OFF, 1e-8).tail(Double.MAX_VALUE));
    }

    @Test
    void aTinyStepGivesTheFluidsTailOrNoNumber() {
        assertEquals(2 * Math.exp(-1) / 3, QuasiBirthDeath.of(ON_OFF, 1e-8).tail(1), 1e-7);
        assertThrows(
                ConvergenceException.class,
                () -> QuasiBirthDeath.of(ON_OFF, 1e-15).tail(1));
        assertThrows(InvalidInputException.class, () -> QuasiBirthDeath.of(ON_OFF, Double.MIN_VALUE));
    }
}
