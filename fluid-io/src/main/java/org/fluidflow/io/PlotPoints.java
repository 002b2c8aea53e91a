package org.fluidflow.io;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the points of a curve that are drawn. */
final class PlotPoints {
    private static final int BUCKETS = 2000;

    private PlotPoints() {}

    /** The finite points, with the decimal logarithm of y on a logarithmic axis. */
    static Plot.Series drawn(Plot.Series series, boolean logarithmic) {
        double[] x = series.x();
        double[] y = logarithmic ? Arrays.stream(series.y()).map(Math::log10).toArray() : series.y();
        int[] finite = IntStream.range(0, x.length)
                .filter(i -> Double.isFinite(x[i]) && Double.isFinite(y[i]))
                .toArray();
        int[] kept = finite.length <= 4 * BUCKETS ? finite : thinned(finite, x, y);
        return new Plot.Series(
                series.name(),
                Arrays.stream(kept).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> y[i]).toArray());
    }

    /** Of each run of points within a fraction of a pixel, the ends and the extremes draw the same picture. */
    private static int[] thinned(int[] points, double[] x, double[] y) {
        DoubleSummaryStatistics range =
                Arrays.stream(points).mapToDouble(i -> x[i]).summaryStatistics();
        double bucket = range.getMax() / BUCKETS - range.getMin() / BUCKETS;
        IntStream.Builder kept = IntStream.builder();
        int next = 0;
        while (next < points.length) {
            int first = points[next];
            int lowest = first;
            int highest = first;
            while (next < points.length && Math.abs(x[points[next]] - x[first]) <= bucket) {
                int i = points[next++];
                lowest = y[i] < y[lowest] ? i : lowest;
                highest = y[i] > y[highest] ? i : highest;
            }
            IntStream.of(first, lowest, highest, points[next - 1])
                    .sorted()
                    .distinct()
                    .forEach(kept);
        }
        return kept.build().toArray();
    }

    static DoubleSummaryStatistics range(List<Plot.Series> all, boolean ofX) {
        return all.stream()
                .flatMapToDouble(series -> Arrays.stream(ofX ? series.x() : series.y()))
                .summaryStatistics();
    }
}
