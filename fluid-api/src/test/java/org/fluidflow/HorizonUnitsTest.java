package org.fluidflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.fluidflow.models.Jump;
import org.fluidflow.models.PhaseType;
import org.fluidflow.models.SecondLevel;
import org.fluidflow.models.Start;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Laws at a horizon in units at the very ends of a double's range. */
class HorizonUnitsTest {
    private static double[] answers(double time, double level, boolean jumps) {
        double slope = level / time;
        FluidModel plain = FluidModel.of(
                        Generator.of(new double[][] {{-2 / time, 2 / time}, {1 / time, -1 / time}}), slope, -slope)
                .withSecondLevel(SecondLevel.of(2 * slope, -0.3 * slope));
        FluidModel model = jumps
                ? plain.withJumps(List.of(
                                new Jump(0, 1, 0.3 / time, Jump.Direction.UP, PhaseType.erlang(0.5 * level, 2))))
                        .withCapacity(9 * level)
                : plain;
        Fluid fluid = Fluid.of(model).startingAt(Start.inPhase(0.5 * level, 0));
        TransientLaw law = fluid.levelAt(Horizon.at(5 * time));
        return new double[] {
            law.cdf(1.1 * level).value(),
            law.tail(5.4 * level).value(),
            law.density(1.1 * level).value() * level,
            law.mean().value() / level,
            law.quantiles(0.9).value() / level,
            fluid.levelAt(Horizon.erlang(5 * time, 200)).cdf(1.1 * level).value(),
            fluid.passageTo(5 * level).cdf(4.6 * time).value(),
            fluid.passageTo(2 * level).bySecondLevel().cdf(3.3 * level).value()
        };
    }

    @ParameterizedTest
    @CsvSource({
        "1e-300, 1, false",
        "1e-305, 1e-305, true",
        "1, 1e305, false",
        "1e305, 1e300, true",
        "1e-150, 1e-305, false"
    })
    void aChangeOfUnitsChangesNothing(double time, double level, boolean jumps) {
        double[] expected = answers(1, 1, jumps);
        double[] found = answers(time, level, jumps);
        for (int k = 0; k < expected.length; k++) {
            assertEquals(1, found[k] / expected[k], 1e-7, "answer " + k);
        }
    }
}
