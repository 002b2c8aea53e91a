package org.fluidflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.fluidflow.core.Matrix;
import org.fluidflow.erlang.BlockToeplitz;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.erlang.HorizonMethod;
import org.fluidflow.erlang.ToeplitzExponential;
import org.fluidflow.erlang.ToeplitzExponential.Method;
import org.fluidflow.erlang.ToeplitzExponential.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The stated error of a block-Toeplitz exponential holds where rounding is amplified. */
class ExponentialErrorTest {
    /** With N² = 0, exp(−I + N + zI) has the blocks (I + N)/(e·k!). */
    @ParameterizedTest
    @EnumSource(Method.class)
    void onNonNormalBlocks(Method method) {
        for (double b : new double[] {3, 50, 700, 9000}) {
            Matrix nilpotent = Matrix.of(new double[][] {{3 * b, -9 * b}, {b, -3 * b}});
            Matrix identity = Matrix.identity(2);
            Result found = ToeplitzExponential.by(method)
                    .apply(BlockToeplitz.of(List.of(nilpotent.minus(identity), identity), 4));
            double weight = Math.exp(-1);
            for (int k = 0; k < 4; k++) {
                assertEquals(-9 * b * weight, found.value().block(k).get(0, 1), 3 * found.error());
                weight /= k + 1;
            }
        }
    }

    @Test
    void whenTooFewStepsMissAllTheGrowth() {
        Result found = ToeplitzExponential.by(Method.TAYLOR)
                .withTaylorSteps(4, 0)
                .apply(BlockToeplitz.of(List.of(Matrix.of(new double[][] {{0, 100}, {100, 0}}))));
        assertEquals(Math.cosh(100), found.value().block(0).get(0, 0), found.error());
    }

    /** For slopes ±1 and the rate q both ways, U = −√(s² + 2qs), which is a small difference of large terms. */
    @ParameterizedTest
    @EnumSource(
            value = HorizonMethod.class,
            names = {"RECURSION", "AUTO"})
    void theErrorOfWIncludesThatOfU(HorizonMethod method) {
        for (double q : new double[] {10, 1e3, 1e5}) {
            double s = 4 / 1e3;
            double x = 1 / Math.sqrt(s * s + 2 * q * s);
            Result found = Fluid.of(new double[][] {{-q, q}, {q, -q}}, 1, -1)
                    .erlangBlocks(Horizon.erlang(1e3, 4), method)
                    .w(x, ToeplitzExponential.by(Method.TAYLOR));
            assertEquals(Math.exp(-1), found.value().block(0).get(0, 0), 3 * found.error());
        }
    }
}
