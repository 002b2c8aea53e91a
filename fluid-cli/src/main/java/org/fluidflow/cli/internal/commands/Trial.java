package org.fluidflow.cli.internal.commands;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.fluidflow.cli.internal.call.Failure;
import org.fluidflow.core.ConvergenceException;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Stopwatch;
import org.fluidflow.io.Column;
import org.fluidflow.io.Report;
import org.jspecify.annotations.Nullable;

/**
 * How one method fared in a comparison.
 *
 * @param result null if the method failed
 * @param failure why it failed; null if it did not
 */
record Trial<T>(
        String method,
        @Nullable T result,
        double seconds,
        @Nullable String failure) {
    private static final double WARM_UP_SECONDS = 0.2;
    private static final int MAX_WARM_UPS = 2000;

    /** Warms a method up, and then takes the least time of some runs. */
    static <T> Trial<T> of(String method, int repeats, Supplier<T> work) {
        try {
            Stopwatch warming = new Stopwatch();
            T result = work.get();
            for (int run = 1; run < MAX_WARM_UPS && warming.seconds() < WARM_UP_SECONDS; run++) {
                result = work.get();
            }
            double least = Double.POSITIVE_INFINITY;
            for (int run = 0; run < repeats; run++) {
                Stopwatch stopwatch = new Stopwatch();
                result = work.get();
                least = Math.min(least, stopwatch.seconds());
            }
            return new Trial<>(method, result, least, null);
        } catch (InvalidInputException | ConvergenceException | OutOfMemoryError failure) {
            return new Trial<>(
                    method, null, Double.NaN, Failure.of(failure, List.of()).message());
        }
    }

    /** A measure of each trial's result; NaN where there is none. */
    static <T> double[] measure(List<Trial<T>> trials, ToDoubleFunction<T> measure) {
        return Tables.numbers(trials, trial -> trial.result == null ? Double.NaN : measure.applyAsDouble(trial.result));
    }

    /** Adds a table with the methods, their times, these measures and the failures. */
    static <T> void addTable(Report.Builder report, List<Trial<T>> trials, Column... measures) {
        BitSet failed = new BitSet();
        for (int row = 0; row < trials.size(); row++) {
            failed.set(row, trials.get(row).result == null);
        }
        report.column(Column.ofTexts(
                        "method", trials.stream().map(Trial::method).toArray(String[]::new)))
                .column(Column.ofNumbers("seconds", Tables.numbers(trials, Trial::seconds))
                        .withDigits(3)
                        .withMissing(failed));
        for (Column measure : measures) {
            report.column(measure.withMissing(failed));
        }
        report.column(
                Column.ofTexts("failure", trials.stream().map(Trial::failure).toArray(String[]::new)));
    }

    static Column counts(String name, double[] counts) {
        return Column.ofIntegers(
                name, Arrays.stream(counts).mapToLong(count -> (long) count).toArray());
    }
}
