package org.fluidflow.bench.reference;

import java.util.Arrays;

/** Poisson probabilities to relative accuracy, by recurrence from the mode, over the counts that have any to speak of. */
final class Poisson {
    private final int first;
    private final double[] mass;
    private final double[] upper;

    Poisson(double mean) {
        int mode = (int) mean;
        int reach = (int) (38 * Math.sqrt(mean)) + 200;
        first = Math.max(0, mode - reach);
        mass = new double[mode + reach - first + 1];
        mass[mode - first] = 1;
        for (int n = mode + 1; n <= last() && mass[n - 1 - first] > 1e-300; n++) {
            mass[n - first] = mass[n - 1 - first] * mean / n;
        }
        for (int n = mode; n > first && mass[n - first] > 1e-300; n--) {
            mass[n - 1 - first] = mass[n - first] * n / mean;
        }
        double total = Arrays.stream(mass).sum();
        upper = new double[mass.length + 1];
        for (int k = mass.length - 1; k >= 0; k--) {
            mass[k] /= total;
            upper[k] = upper[k + 1] + mass[k];
        }
    }

    int last() {
        return first + mass.length - 1;
    }

    double at(int count) {
        return count < first || count > last() ? 0 : mass[count - first];
    }

    double atLeast(int count) {
        return count <= first ? 1 : count > last() ? 0 : upper[count - first];
    }

    /** P[this count ≥ an independent other + lead]. */
    double leads(Poisson other, int lead) {
        double sum = 0;
        for (int n = other.first; n <= other.last(); n++) {
            sum += other.at(n) * atLeast(n + lead);
        }
        return sum;
    }

    /** P[this count = an independent other + lead]. */
    double leadsByExactly(Poisson other, int lead) {
        double sum = 0;
        for (int n = other.first; n <= other.last(); n++) {
            sum += other.at(n) * at(n + lead);
        }
        return sum;
    }
}
