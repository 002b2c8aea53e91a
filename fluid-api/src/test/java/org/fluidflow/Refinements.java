package org.fluidflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.models.Dynamics;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.fluidflow.models.Segment;
import org.fluidflow.models.simulation.SampleEstimate;
import org.fluidflow.models.simulation.Simulator;
import org.junit.jupiter.api.function.Executable;

/** What the tests of laws that are refined on meshes share. */
final class Refinements {
    static final double[][] ON_OFF = {{-2, 2}, {1, -1}};

    private Refinements() {}

    static FluidModel model(double[][] generator, double... rates) {
        return FluidModel.of(Generator.of(generator), rates);
    }

    static Segment segment(double duration, double[][] generator, double... rates) {
        return new Segment(duration, Dynamics.of(Generator.of(generator), rates));
    }

    static double[] scaled(double factor, double... values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    static double[][] scaled(double factor, double[][] rows) {
        return Arrays.stream(rows).map(row -> scaled(factor, row)).toArray(double[][]::new);
    }

    static double[][] randomGenerator(SplittableRandom random, int phases) {
        double[][] rows = new double[phases][phases];
        for (int i = 0; i < phases; i++) {
            for (int j = 0; j < phases; j++) {
                double rate = i == j ? 0 : random.nextDouble(0.3, 2);
                rows[i][j] += rate;
                rows[i][i] -= rate;
            }
        }
        return rows;
    }

    /** A tolerance that a simulation could not tell from any tighter one, and that keeps the meshes small. */
    static Fluid roughly(FluidModel model) {
        return Fluid.of(model).withTolerance(2e-3);
    }

    /** Intervals wide enough for some thousands of comparisons. */
    static Simulator simulator(FluidModel model, long paths) {
        return Simulator.of(model).withPaths(paths).withConfidence(1 - 1e-5);
    }

    static void assertCovered(SampleEstimate sample, Estimates table, int row, int column) {
        double value = table.value(row, column);
        double error = table.error(row, column);
        assertTrue(error < 0.02 * Math.max(1, value), "the error " + error + " says nothing");
        assertTrue(
                sample.lower() - error <= value && value <= sample.upper() + error,
                "(" + row + ", " + column + "): " + value + " +/- " + error + " is outside " + sample);
    }

    /** The values, row by row, are right to within a bound and to within their own errors. */
    static void assertHonest(Estimates table, double bound, double... exact) {
        assertEquals(exact.length, table.rows() * table.columns());
        for (int k = 0; k < exact.length; k++) {
            int row = k / table.columns();
            int column = k % table.columns();
            double digits = 1e-9 * Math.max(1, Math.abs(exact[k]));
            assertEquals(exact[k], table.value(row, column), bound, "value " + k);
            assertEquals(exact[k], table.value(row, column), table.error(row, column) + digits, "error of value " + k);
        }
    }

    /** Two tables differ by no more than a bound, and no more than their errors. */
    static void assertAgree(Estimates expected, Estimates actual, double bound) {
        for (int row = 0; row < expected.rows(); row++) {
            for (int column = 0; column < expected.columns(); column++) {
                assertEquals(
                        expected.value(row, column),
                        actual.value(row, column),
                        Math.min(bound, expected.error(row, column) + actual.error(row, column)),
                        "(" + row + ", " + column + ")");
            }
        }
    }

    static void assertRefused(String words, Executable question) {
        String message = assertThrows(InvalidInputException.class, question).getMessage();
        assertTrue(message.contains(words), message);
    }
}
