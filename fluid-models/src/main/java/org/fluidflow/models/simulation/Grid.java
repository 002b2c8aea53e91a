package org.fluidflow.models.simulation;

import java.util.Arrays;

/** The arguments of a cdf, in any order. They cut the axis into bins, so that a value is counted once for them all. */
final class Grid {
    private final double[] given;
    private final double[] sorted;

    Grid(double[] arguments) {
        given = arguments.clone();
        sorted = arguments.clone();
        Arrays.sort(sorted);
    }

    /** How many entries of an ascending array are less than the value. */
    static int countBelow(double[] ascending, double value) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    int size() {
        return given.length;
    }

    int bins() {
        return given.length + 1;
    }

    /** The bin of a value. One that exceeds an argument by no more than its rounding, {@code slack}, lies on it. */
    int bin(double value, double slack) {
        return countBelow(sorted, value - slack);
    }

    /** For each argument, the total of the values at most it, given the bins that begin at {@code offset}. */
    double[] atMost(double[] counts, int offset) {
        double[] sums = Arrays.copyOfRange(counts, offset, offset + bins());
        for (int bin = 1; bin < sums.length; bin++) {
            sums[bin] += sums[bin - 1];
        }
        return Arrays.stream(given).map(argument -> sums[bin(argument, 0)]).toArray();
    }

    /** Likewise for the values above it. Counts are whole numbers, so the difference is exact. */
    double[] above(double[] counts, int offset) {
        double total = Arrays.stream(counts, offset, offset + bins()).sum();
        return Arrays.stream(atMost(counts, offset)).map(count -> total - count).toArray();
    }
}
