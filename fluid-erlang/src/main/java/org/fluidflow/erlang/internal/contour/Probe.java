package org.fluidflow.erlang.internal.contour;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Parallel;
import org.fluidflow.core.internal.program.Program;
import org.fluidflow.solvers.internal.Problems;

/**
 * Measures a transform's rounding, instead of assuming it: a few nodes are evaluated twice, once with the model's
 * constants moved in their last place. Stiffness, long horizons and far levels all show in the difference.
 *
 * @param noise an estimate of the rounding error in the rule's sums
 * @param size a bound on the functions, a period after the horizon
 */
record Probe(double noise, double size) {
    /** Complex multiplications from which a node is too dear to spend more than four on this. */
    private static final double DEAR_NODE = 2e7;

    /** One difference is one sample of the noise, and may fall short of it. */
    private static final double SAFETY = 3;

    /** The first node looks at about a tenth of the horizon, and a mean may grow in proportion for four horizons. */
    private static final double GROWTH = 40;

    static List<Probe> of(Transform transform, List<? extends Rule> rules) {
        List<Program> versions =
                List.of(transform.program(), transform.program().jittered());
        int count = transform.program().work() > DEAR_NODE ? 2 : 8;
        List<Probe> probes = new ArrayList<>();
        List<Dense> pair = new ArrayList<>();
        IntFunction<Dense> evaluate = part -> {
            Rule rule = rules.get(part / 2);
            return Sums.finite(Problems.run(
                    versions.get(part % 2), rule.packed(spread(rule.nodes(), count)), Problems.FULL_ACCURACY));
        };
        Parallel.inOrder(2 * rules.size(), evaluate, values -> {
            pair.add(values);
            if (pair.size() == 2) {
                probes.add(measure(transform, rules.get(probes.size()), count, pair.get(0), pair.get(1)));
                pair.clear();
            }
        });
        return probes;
    }

    /** Node 0, and then nodes in geometric progression up to half of them. */
    private static int[] spread(int nodes, int count) {
        int[] indices = new int[count];
        for (int k = 1; k < count; k++) {
            indices[k] = Math.min(nodes - 1, Math.max(indices[k - 1] + 1, (int)
                    Math.pow(nodes / 2.0, (double) k / Math.max(2, count - 1))));
        }
        return indices;
    }

    private static Probe measure(Transform transform, Rule rule, int count, Dense plain, Dense jittered) {
        int[] indices = spread(rule.nodes(), count);
        double squares = 0;
        double largest = 0;
        for (int k = 0; k < count; k++) {
            double difference = 0;
            double size = 0;
            for (int output = 0; output < plain.rows(); output++) {
                for (int col : new int[] {k, count + k}) {
                    difference = Math.max(difference, Math.abs(plain.get(output, col) - jittered.get(output, col)));
                    size = Math.max(size, Math.abs(plain.get(output, col)));
                }
            }
            largest = Math.max(largest, size);
            // This node stands for those up to the next; as weights fall like 1/j, at most j + 4 of them count.
            int represented = Math.min(indices[k] + 4, (k + 1 < count ? indices[k + 1] : rule.nodes()) - indices[k]);
            double error = (difference + Math.ulp(size)) * rule.weightSize(indices[k]);
            squares += represented * error * error;
        }
        return new Probe(SAFETY * Math.sqrt(squares), transform.probabilities() ? 1 : GROWTH * largest);
    }
}
