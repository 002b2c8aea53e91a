package org.fluidflow.erlang.internal.contour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Indices;
import org.fluidflow.core.internal.Parallel;
import org.fluidflow.core.internal.Vectors;

/**
 * A transform's functions at fixed times, by filtered sums of ever more nodes. Each round gives three sums, of n, n/2
 * and n/4 nodes, and their differences give the error. Known steps are taken out of the sums and put back exactly. On
 * a known kink the error falls like 1/n, which Richardson's extrapolation removes.
 */
public final class FixedHorizons {
    private static final int RESOLUTIONS = 3;
    private static final int MOST_NODES = 1 << 18;

    /** Complex multiplications for one round of one time, some seconds' worth; a dear model gets fewer nodes. */
    private static final double MOST_WORK = 3e10;

    /** A filtered step equals the step itself once this many radians of the top frequency lie between. */
    private static final double STEP_REACH = 200;

    private final Transform transform;
    private final double[] times;
    private final double tolerance;
    private final Dense values;
    private final Dense errors;
    private final boolean[] settled;
    private final List<List<Break>> breaks = new ArrayList<>();
    private long nodes;

    private FixedHorizons(Transform transform, double[] times, double tolerance) {
        this.transform = transform;
        this.times = times;
        this.tolerance = tolerance;
        values = Dense.zeros(times.length, transform.outputs());
        errors = Dense.of(times.length, transform.outputs(), (time, output) -> Double.POSITIVE_INFINITY);
        settled = new boolean[values.re().length];
        for (int output = 0; output < transform.outputs(); output++) {
            breaks.add(transform.breaks().apply(output));
        }
    }

    /** A row for each time, all of them positive. */
    public static Table at(Transform transform, double[] times, double tolerance) {
        FixedHorizons job = new FixedHorizons(transform, times, tolerance);
        double work = transform.program().work();
        job.refine(work > MOST_WORK / 1024 ? 128 : 256, (pending, resolution) -> {
            List<int[]> groups = Plan.groups(times, pending);
            Plan plan = Plan.of(transform, groups.size(), tolerance / 2, (group, damping) -> {
                double[] own = Vectors.select(times, groups.get(group));
                double period = damping.period() * own[0];
                return filtered(damping.exponent() / own[0], period, own, time -> resolution * period / (3 * time));
            });
            job.absorb(plan, groups, 0);
        });
        return new Table(job.values, job.errors, job.nodes);
    }

    /**
     * The distribution function, at any values, of a variable W of either sign, from E[e^(−sW)] on the imaginary axis.
     *
     * @param mass the transform at 0
     * @param period so long that W is further than this from a value with probability {@code beyond} at the most
     */
    public static Table twoSided(
            Transform transform, double[] values, double tolerance, double mass, double period, double beyond) {
        FixedHorizons job = new FixedHorizons(transform, values, tolerance);

        job.refine(4096, (pending, resolution) -> {
            List<Rule> rule = List.of(filtered(0, period, Vectors.select(values, pending), time -> resolution));
            double floor = Probe.of(transform, rule).get(0).noise() + beyond;
            job.absorb(new Plan(rule, new double[] {floor}, new double[] {1}, 0), List.of(pending), mass / 2);
        });
        return new Table(job.values, job.errors, job.nodes);
    }

    private void refine(int first, ObjIntConsumer<int[]> round) {
        int outputs = transform.outputs();
        double most = Math.max(
                Math.max(512, first),
                Math.min(
                        MOST_NODES * (first > 256 ? 4.0 : 1.0),
                        MOST_WORK / transform.program().work()));
        for (int resolution = first; resolution <= most; resolution *= 4 * resolution <= most ? 4 : 2) {
            int[] pending = Indices.where(
                    times.length,
                    time -> IntStream.range(time * outputs, (time + 1) * outputs)
                            .anyMatch(e -> !settled[e]));
            if (pending.length > 0) {
                round.accept(pending, resolution);
            }
        }
    }

    private static LineRule filtered(double sigma, double period, double[] times, DoubleUnaryOperator nodesFor) {
        int[] ends = new int[RESOLUTIONS * times.length];
        Arrays.setAll(
                ends,
                sum -> (int) Math.ceil(nodesFor.applyAsDouble(times[sum / RESOLUTIONS]) / 4)
                        * (4 >> (sum % RESOLUTIONS)));
        return new LineRule(sigma, period, Vectors.of(ends.length, sum -> times[sum / RESOLUTIONS]), ends, 0);
    }

    private void absorb(Plan plan, List<int[]> groups, double offset) {
        List<Dense> sums = plan.sums(transform);
        nodes += plan.nodes();
        for (int group = 0; group < groups.size(); group++) {
            LineRule rule = (LineRule) plan.rules().get(group);
            int[] places = groups.get(group);
            for (int k = 0; k < places.length; k++) {
                double scale = transform.probabilities()
                        ? 1
                        : Math.min(
                                plan.scales()[group],
                                Probe.GROWTH * Vectors.maxAbs(sums.get(group).rowAt(RESOLUTIONS * k)));
                for (int output = 0; output < transform.outputs(); output++) {
                    if (!settled[places[k] * transform.outputs() + output]) {
                        double[] estimates = new double[RESOLUTIONS];
                        for (int r = 0; r < RESOLUTIONS; r++) {
                            estimates[r] = offset
                                    + sums.get(group).get(RESOLUTIONS * k + r, output)
                                    + correction(rule, RESOLUTIONS * k + r, output);
                        }
                        record(places[k], output, estimates, plan.floors()[group], scale);
                    }
                }
            }
        }
    }

    /** What the true steps add, less what the sum made of them and of the impulses. */
    private double correction(LineRule rule, int sum, int output) {
        double time = rule.times()[sum];
        int end = rule.ends()[sum];
        double correction = 0;
        for (Break known : breaks.get(output)) {
            double since = known.isAt(time) ? 0 : time - known.time();
            if (Math.abs(since) * rule.node(end).im() < STEP_REACH && (known.jump() != 0 || known.impulse() != 0)) {
                Parallel.checkCancelled();
                Dense weights = new LineRule(rule.sigma(), rule.period(), new double[] {since}, new int[] {end}, 0)
                        .weights(0, end);
                double step = (rule.sigma() == 0 ? 0.5 : 0) + Vectors.sum(Arrays.copyOf(weights.re(), end));
                double impulse = known.impulse() == 0
                        ? 0
                        : Vectors.dot(
                                weights.re(), rule.packed(Indices.all(end)).re());
                correction += known.stepAt(time) - known.jump() * step - known.impulse() * impulse;
            }
        }
        return correction;
    }

    private void record(int time, int output, double[] sums, double floor, double scale) {
        double value = sums[0];
        // Two sums can agree by chance, but hardly three.
        double change = Math.max(2 * Math.abs(sums[0] - sums[1]), Math.abs(sums[1] - sums[2]) / 8);
        if (breaks.get(output).stream().anyMatch(known -> known.isAt(times[time]))) {
            value = 2 * sums[0] - sums[1];
            // Fast phases can make a kink look settled before they are resolved, so an earlier round must bear it out.
            double earlier =
                    Double.isFinite(errors.get(time, output)) ? Math.abs(value - values.get(time, output)) / 8 : change;
            change = Math.max(earlier, Math.abs(value - (2 * sums[1] - sums[2])));
        }
        // More nodes bring more rounding, so an earlier value can be the better one, if this one bears it out.
        if (!(errors.get(time, output) < floor && Math.abs(value - values.get(time, output)) <= change + floor)) {
            values.set(time, output, value);
            errors.set(time, output, change + floor);
        }
        settled[time * transform.outputs() + output] = change + floor <= tolerance * scale || change <= floor / 2;
    }
}
