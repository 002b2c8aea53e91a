package org.fluidflow.bench;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Takes one figure from a JMH benchmark, in a JVM of its own. */
final class Jmh {
    private static final Map<String, Double> MEASURED = new HashMap<>();

    private Jmh() {}

    /**
     * The best of twelve short iterations after warming up, in the benchmark's unit: other work on a machine only ever adds
     * time. Parameters are written {@code name=value}.
     */
    static double time(Class<?> benchmark, String... parameters) {
        return MEASURED.computeIfAbsent(
                benchmark + Arrays.toString(parameters), key -> measure(benchmark, 2, 12, parameters));
    }

    /** One run with no warming up, for work that takes many seconds in native code. */
    static double once(Class<?> benchmark, String... parameters) {
        return measure(benchmark, 0, 1, parameters);
    }

    private static double measure(Class<?> benchmark, int warmups, int iterations, String[] parameters) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(benchmark.getName())
                .mode(Mode.AverageTime)
                .forks(1)
                .warmupIterations(warmups)
                .warmupTime(TimeValue.milliseconds(400))
                .measurementIterations(iterations)
                .measurementTime(TimeValue.milliseconds(100))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        for (String parameter : parameters) {
            options.param(
                    parameter.substring(0, parameter.indexOf('=')), parameter.substring(parameter.indexOf('=') + 1));
        }
        try {
            RunResult result = new Runner(options.build()).runSingle();
            return result.getPrimaryResult().getStatistics().getMin();
        } catch (RunnerException e) {
            throw new IllegalStateException(benchmark.getSimpleName() + Arrays.toString(parameters) + " failed", e);
        }
    }
}
