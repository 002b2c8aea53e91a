package org.fluidflow.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.Matrix;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Matrices;
import org.fluidflow.core.internal.Vectors;

/**
 * The generator Q of a continuous-time Markov chain. Only the entries off the diagonal carry information: each
 * diagonal entry is minus the sum of the rest of its row. Messages count rows from 1.
 */
public final class Generator {
    /** The most phases that a model may have. */
    public static final int MAX_PHASES = 10_000;

    private static final double SILENT_MISMATCH = 1e-9;
    private static final double LARGEST_MISMATCH = 1e-3;

    private final int size;
    private final double[] entries;
    private final List<String> warnings;

    private Generator(int size, double[] entries, List<String> warnings) {
        this.size = size;
        this.entries = entries;
        this.warnings = warnings;
    }

    /**
     * Checks and copies the rows. A row may miss a zero sum by rounding: silently up to 1e-9 of its outflow, and with
     * a warning up to 1e-3.
     *
     * @throws InvalidInputException if the rows are not those of a generator
     */
    public static Generator of(double[][] rows) {
        int size = rows.length;
        Checks.between("the number of rows of the generator", size, 1, MAX_PHASES);
        for (int i = 0; i < size; i++) {
            if (rows[i].length != size) {
                throw refusal(
                        i, "has " + rows[i].length + " entries, but there are " + size + " rows; it must be square");
            }
        }
        double[] entries = new double[size * size];
        List<String> warnings = new ArrayList<>();
        int rounded = 0;
        for (int i = 0; i < size; i++) {
            double outflow = outflow(rows[i], i);
            double mismatch = Math.abs(outflow + rows[i][i]);
            if (mismatch > LARGEST_MISMATCH * outflow) {
                throw refusal(i, "sums to " + Checks.show(outflow + rows[i][i]) + ", not 0" + hint(rows));
            }
            if (mismatch > SILENT_MISMATCH * outflow && rounded++ == 0) {
                warnings.add("generator row " + (i + 1) + " sums to " + Checks.show(outflow + rows[i][i])
                        + ", not 0; its diagonal was taken as minus the sum of the rest");
            }
            System.arraycopy(rows[i], 0, entries, i * size, size);
            entries[i * size + i] = 0 - outflow;
        }
        if (rounded > 1) {
            warnings.set(0, warnings.get(0) + " (and likewise in " + (rounded - 1) + " more rows)");
        }
        return new Generator(size, entries, List.copyOf(warnings));
    }

    private static double outflow(double[] row, int i) {
        double sum = 0;
        for (int j = 0; j < row.length; j++) {
            if (!Double.isFinite(row[j])) {
                throw refusal(i, "has " + row[j] + " in column " + (j + 1) + "; every entry must be a finite number");
            }
            if (j != i && row[j] < 0) {
                throw refusal(i, "has the negative transition rate " + Checks.show(row[j]) + " in column " + (j + 1));
            }
            sum += j == i ? 0 : row[j];
        }
        if (sum == Double.POSITIVE_INFINITY) {
            throw refusal(i, "overflows when summed; use a shorter unit of time");
        }
        return sum;
    }

    private static String hint(double[][] rows) {
        boolean columnsBalance = true;
        boolean stochastic = true;
        for (int i = 0; i < rows.length; i++) {
            double rowSum = 0;
            double columnSum = 0;
            for (int j = 0; j < rows.length; j++) {
                rowSum += rows[i][j];
                columnSum += rows[j][i];
            }
            columnsBalance &= Math.abs(columnSum) <= LARGEST_MISMATCH * Math.abs(rows[i][i]);
            stochastic &= rows[i][i] >= 0 && Math.abs(rowSum - 1) <= LARGEST_MISMATCH;
        }
        if (columnsBalance) {
            return "; its columns do, so the matrix looks transposed";
        }
        return stochastic ? "; it looks like a probability matrix P, whose generator is (P - I) / step" : "";
    }

    private static InvalidInputException refusal(int row, String cause) {
        return new InvalidInputException("generator row " + (row + 1) + " " + cause);
    }

    /** The number of phases. */
    public int size() {
        return size;
    }

    public double get(int from, int to) {
        return entries[Objects.checkIndex(from, size) * size + Objects.checkIndex(to, size)];
    }

    public Matrix toMatrix() {
        return Matrices.wrap(new Dense(size, size, entries, null));
    }

    public double[][] toArray() {
        double[][] rows = new double[size][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * size, (i + 1) * size));
        return rows;
    }

    /** The probabilities of the next phase at a transition. A phase that is never left leads to itself. */
    public Matrix embeddedChain() {
        return Matrices.wrap(Dense.of(
                size, size, (i, j) -> get(i, i) == 0 ? (i == j ? 1 : 0) : i == j ? 0 : get(i, j) / -get(i, i)));
    }

    /** I + Q/rate: the chain at the ticks of a Poisson clock, whose rate must be at least that of leaving any phase. */
    public Matrix uniformizedChain(double rate) {
        double least = Vectors.maxAbs(Vectors.of(size, i -> get(i, i)));
        if (Checks.positive("the uniformization rate", rate) < least) {
            throw new InvalidInputException("the uniformization rate " + Checks.show(rate)
                    + " is below the largest rate of leaving a phase, " + Checks.show(least));
        }
        return Matrices.wrap(Dense.of(size, size, (i, j) -> (i == j ? 1 : 0) + get(i, j) / rate));
    }

    /** What was mended in the rows given. */
    public List<String> warnings() {
        return warnings;
    }
}
