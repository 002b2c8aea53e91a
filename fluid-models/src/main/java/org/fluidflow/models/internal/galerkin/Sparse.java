package org.fluidflow.models.internal.galerkin;

import java.util.Arrays;
import org.fluidflow.core.internal.Dense;

/** A square matrix that is filled row by row, and then only read. Entries at the same place add up. */
public final class Sparse {
    private final int[] starts;
    private int[] columns = new int[64];
    private double[] entries = new double[64];
    private int rows;
    private int count;

    Sparse(int order) {
        starts = new int[order + 1];
    }

    /** Adds to the row that is being filled. */
    void add(int column, double value) {
        if (value == 0) {
            return;
        }
        if (count == entries.length) {
            columns = Arrays.copyOf(columns, 2 * count);
            entries = Arrays.copyOf(entries, 2 * count);
        }
        columns[count] = column;
        entries[count++] = value;
    }

    void endRow() {
        starts[++rows] = count;
    }

    /** The number of stored entries. */
    public int count() {
        return count;
    }

    /** Overwrites {@code product} with factor·row·this, and gives the number of multiplications that it took. */
    public long multiply(double factor, double[] row, double[] product) {
        Arrays.fill(product, 0);
        long work = rows;
        for (int i = 0; i < rows; i++) {
            double value = factor * row[i];
            // The far ends of a law would otherwise sink into subnormal numbers, which are very slow.
            if (Math.abs(value) > 1e-200 * factor) {
                int end = starts[i + 1];
                for (int at = starts[i]; at < end; at++) {
                    product[columns[at]] += value * entries[at];
                }
                work += end - starts[i];
            }
        }
        return work;
    }

    public Dense dense() {
        Dense matrix = Dense.zeros(rows, rows);
        for (int i = 0; i < rows; i++) {
            for (int at = starts[i]; at < starts[i + 1]; at++) {
                matrix.add(i, columns[at], entries[at]);
            }
        }
        return matrix;
    }
}
