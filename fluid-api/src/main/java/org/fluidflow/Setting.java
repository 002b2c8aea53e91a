package org.fluidflow;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.fluidflow.core.Execution;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.core.internal.Stopwatch;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.erlang.HorizonMethod;
import org.fluidflow.erlang.internal.contour.Table;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Start;
import org.fluidflow.models.internal.horizon.Inversion;
import org.fluidflow.models.internal.terrain.Range;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a {@link Fluid} has been told.
 *
 * @param execution null for whatever holds when a question is asked
 */
record Setting(
        FluidModel model,
        Start start,
        LevelProcess process,
        OptionalDouble tolerance,
        @Nullable Execution execution) {
    /** The most levels, times or probabilities in one question. */
    static final int MAX_POINTS = 100_000;

    <T> T run(Supplier<T> work) {
        return execution == null ? work.get() : execution.call(work);
    }

    Range range() {
        return Range.natural(model, process, start.level());
    }

    static double[] points(String name, double[] values) {
        Checks.between("the number of " + name, values.length, 1, MAX_POINTS);
        return Vectors.plus(Checks.finite("the " + name, values), 1, new double[values.length]);
    }

    /** The horizons as a request. They must all be fixed, or all have the same number of stages. */
    Inversion.Request request(List<Horizon> horizons, HorizonMethod method, boolean everyStage) {
        Checks.between("the number of horizons", horizons.size(), 1, MAX_POINTS);
        long stages = horizons.get(0).stages();
        for (Horizon horizon : horizons) {
            if (horizon.stages() != stages) {
                throw new InvalidInputException("the horizons of one question must all have the same number of stages");
            }
        }
        double usual = stages > 0 ? Inversion.ERLANG_TOLERANCE : Inversion.FIXED_TOLERANCE;
        return new Inversion.Request(
                Vectors.of(horizons.size(), k -> horizons.get(k).time()),
                stages,
                method,
                everyStage,
                tolerance.orElse(usual));
    }

    /** Computes a table, and warns if an error exceeds the tolerance (relative to the values, where they exceed 1). */
    Estimates estimates(String method, double allowed, Supplier<Table> work) {
        return run(() -> {
            Stopwatch stopwatch = new Stopwatch();
            Table table = work.get();
            double limit = allowed * Math.max(1, Vectors.maxAbs(table.values().re()));
            double worst = Vectors.maxAbs(table.errors().re());
            List<String> warnings = worst <= limit
                    ? List.of()
                    : List.of("the error of "
                            + Arrays.stream(table.errors().re())
                                    .filter(error -> error > limit)
                                    .count()
                            + " of " + table.errors().re().length + " values is above the tolerance "
                            + Checks.show(allowed) + ", up to "
                            + String.format(Locale.ROOT, "%.1e", worst) + "; each value's own error is given with it");
            return new Estimates(
                    table.values(), table.errors(), diagnostics(method, stopwatch, table.nodes(), warnings));
        });
    }

    /** For a computation that is ending on this thread. */
    static Diagnostics diagnostics(String method, Stopwatch stopwatch, long nodes, List<String> warnings) {
        return new Diagnostics(
                method, Fluid.describe(Execution.current().backend()), stopwatch.seconds(), nodes, warnings);
    }
}
