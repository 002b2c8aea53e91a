package org.fluidflow.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.fluidflow.core.Execution;
import org.fluidflow.core.Monitor;
import org.fluidflow.core.internal.Parallel;

/** Runs seeded random models through the methods and back ends: {@code Soak [COUNT [FIRST_SEED]]}. */
public final class Soak {
    private static final Duration HANG = Duration.ofMinutes(2);

    private Soak() {}

    /** What the trials found. It is safe to share. */
    static final class Tally {
        private final List<String> failures = new ArrayList<>();
        private final Map<String, List<Long>> declined = new TreeMap<>();
        private final Map<String, List<Double>> errors = new TreeMap<>();
        private long comparisons;

        synchronized void compared() {
            comparisons++;
        }

        synchronized void failed(long seed, String check, String how) {
            failures.add("seed " + seed + ", " + check + ": " + how);
        }

        /** A refusal or a failure to converge is no fault, but each kind is counted, with its numbers blanked. */
        synchronized void declined(long seed, String check, RuntimeException reason) {

            String kind = String.valueOf(reason.getMessage()).replaceAll("-?\\d[\\d.]*(e-?\\d+)?", "#");
            declined.computeIfAbsent(
                            check + ": " + kind.substring(0, Math.min(70, kind.length())), key -> new ArrayList<>())
                    .add(seed);
        }

        synchronized void stated(String check, double error) {
            errors.computeIfAbsent(check, key -> new ArrayList<>()).add(error);
        }

        synchronized List<String> failures() {
            return List.copyOf(failures);
        }

        synchronized long comparisons() {
            return comparisons;
        }

        synchronized String summary() {
            StringBuilder text = new StringBuilder();
            declined.forEach((kind, seeds) -> text.append(
                    String.format(Locale.ROOT, "declined %5d (seed %d)  %s%n", seeds.size(), seeds.get(0), kind)));
            errors.forEach((check, values) -> {
                Collections.sort(values);
                text.append(String.format(
                        Locale.ROOT,
                        "stated error, %s: median %.0e, 99th percentile %.0e, worst %.0e%n",
                        check,
                        values.get(values.size() / 2),
                        values.get(values.size() * 99 / 100),
                        values.get(values.size() - 1)));
            });
            failures.forEach(failure -> text.append("FAILED ").append(failure).append('\n'));
            return text.append(comparisons)
                    .append(" comparisons, ")
                    .append(failures.size())
                    .append(" failed")
                    .toString();
        }
    }

    static void run(long firstSeed, int count, Tally tally) {
        Parallel.forEach(count, index -> {
            long deadline = System.nanoTime() + HANG.toNanos();
            Monitor watchdog = new Monitor() {
                @Override
                public void progress(String task, long done, long total) {}

                @Override
                public boolean cancelled() {
                    return System.nanoTime() - deadline > 0;
                }
            };
            Execution.current().withMonitor(watchdog).call(() -> {
                new Trial(firstSeed + index, tally).run();
                return index;
            });
        });
    }

    public static void main(String[] arguments) {
        int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000;
        long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 0;
        Tally tally = new Tally();
        int part = Math.max(1, count / 10);
        for (int done = 0; done < count; done += part) {
            run(first + done, Math.min(part, count - done), tally);
            System.out.println(
                    Math.min(count, done + part) + " models; resident memory " + Memory.residentMegabytes() + " MB");
        }
        System.out.println(tally.summary());
        System.exit(tally.failures().isEmpty() ? 0 : 1);
    }
}
