package org.fluidflow.bench.soak;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** What the trials of one family found. It is safe to share. */
final class Tally {
    static final String HEADER =
            "family        models questions refused comparisons warned unchecked  rare vague failed worst ratio  CPU, s";

    /** What is counted. */
    enum Count {
        MODELS,
        QUESTIONS,
        COMPARISONS,
        WARNED,
        UNCHECKED,
        RARE,
        VAGUE
    }

    private final Family family;
    private final Map<Count, Long> counts = new EnumMap<>(Count.class);
    private final Map<String, Long> refusals = new TreeMap<>();
    private final Map<String, String> examples = new TreeMap<>();
    private final List<String> failures = new ArrayList<>();
    private double worstRatio;
    private double seconds;

    Tally(Family family) {
        this.family = family;
    }

    synchronized void add(Count count) {
        counts.merge(count, 1L, Long::sum);
    }

    synchronized long get(Count count) {
        return counts.getOrDefault(count, 0L);
    }

    synchronized void compared(double ratio) {
        add(Count.COMPARISONS);
        worstRatio = Math.max(worstRatio, Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio);
    }

    synchronized void took(double cpuSeconds) {
        seconds += cpuSeconds;
    }

    synchronized void failed(long seed, String what) {
        failures.add(family.label() + ", seed " + seed + ": " + what);
    }

    /** A refusal's kind is its question and the start of its message, with the numbers blanked. */
    synchronized void refused(long seed, String question, String fullQuestion, RuntimeException reason) {
        String message = String.valueOf(reason.getMessage()).replaceAll("-?\\d[\\d.]*([eE][-+]?\\d+)?", "#");
        String kind = question + ": " + message.substring(0, Math.min(70, message.length()));
        refusals.merge(kind, 1L, Long::sum);
        examples.putIfAbsent(kind, family == Family.METHODS ? "seed " + seed : "seed " + seed + "; " + fullQuestion);
    }

    private long refused() {
        return refusals.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The wrong answers, crashes and hangs, and then each count that is past its limit. */
    synchronized List<String> failures() {
        List<String> all = new ArrayList<>(failures);
        Family.Limits limits = family.limits();
        long values = get(Count.COMPARISONS) + get(Count.UNCHECKED);
        bound(all, "refusals", refused(), limits.refused(), get(Count.QUESTIONS));
        refusals.forEach(
                (kind, count) -> bound(all, "refusals of " + kind, count, limits.refused() / 2, get(Count.QUESTIONS)));
        bound(all, "errors above the tolerance", get(Count.WARNED), limits.warned(), values);
        bound(all, "values with no reference", get(Count.UNCHECKED), limits.unchecked(), values);
        bound(all, "rare events without relative accuracy", get(Count.VAGUE), limits.vague(), get(Count.RARE));
        bound(all, "more models than comparisons", get(Count.MODELS) - get(Count.COMPARISONS), 0.01, values);
        return all;
    }

    /** A share is held to its limit plus three standard deviations, with one model's values counted as one draw. */
    private void bound(List<String> all, String what, long count, double share, long total) {
        double perModel = Math.max(1, total / (double) Math.max(1, get(Count.MODELS)));
        if (count > share * total + 3 * Math.sqrt(share * total * perModel) + (share > 0 ? perModel : 0)) {
            all.add(family.label() + ": " + count + " " + what + ", of " + total + "; the limit is a share of "
                    + share);
        }
    }

    synchronized String row() {
        return String.format(
                Locale.ROOT,
                "%-13s %6d %9d %7d %11d %6d %9d %5d %5d %6d %11.2g %7.1f",
                family.label(),
                get(Count.MODELS),
                get(Count.QUESTIONS),
                refused(),
                get(Count.COMPARISONS),
                get(Count.WARNED),
                get(Count.UNCHECKED),
                get(Count.RARE),
                get(Count.VAGUE),
                failures.size(),
                worstRatio,
                seconds);
    }

    synchronized List<String> refusals() {
        return refusals.entrySet().stream()
                .map(kind -> String.format(
                        Locale.ROOT,
                        "refused %4d in %s, %s... such as %s",
                        kind.getValue(),
                        family.label(),
                        kind.getKey(),
                        examples.get(kind.getKey())))
                .toList();
    }
}
