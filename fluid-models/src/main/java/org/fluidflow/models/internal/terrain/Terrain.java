package org.fluidflow.models.internal.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.fluidflow.core.internal.Vectors;

/** Cuts a range into stretches and junctions, making each band and junction once. It serves one thread. */
public final class Terrain {
    private final Medium medium;
    private final double[] twinRates;
    private final Map<Integer, Band> bands = new HashMap<>();
    private final Map<List<Integer>, Junction> junctions = new HashMap<>();

    /** @param margin for each Brownian phase, by how much its twins' rate λ exceeds that of leaving the phase */
    private Terrain(Medium medium, IntToDoubleFunction margin) {
        this.medium = medium;
        twinRates = Vectors.of(medium.size(), phase -> {
            if (medium.variances()[phase] == 0) {
                return 0;
            }
            double rate = medium.generators().stream()
                            .mapToDouble(generator -> -generator.get(phase, phase))
                            .max()
                            .orElse(0)
                    + margin.applyAsDouble(phase);
            // With no rate, no drift and no width the phase has no scale, and any λ will do.
            return rate > 0 ? rate : 1;
        });
    }

    /** For discount rates of about this modulus. */
    public static Terrain discounted(Medium medium, double rate) {
        double margin = rate * Vectors.maxAbs(medium.clock());
        return new Terrain(medium, phase -> margin);
    }

    /**
     * For elimination without subtraction, which does not mind stiffness: λ is so large that twins have about the same
     * speed and look no further than the narrowest stretch.
     */
    public static Terrain timeFree(Medium medium, Range range) {
        double[] points = DoubleStream.concat(
                        Arrays.stream(medium.thresholds()),
                        DoubleStream.of(
                                range.lower().level(),
                                range.start(),
                                range.upper().level()))
                .filter(Double::isFinite)
                .map(level -> level + 0.0)
                .distinct()
                .sorted()
                .toArray();
        double narrowest = Vectors.min(Vectors.of(points.length - 1, k -> points[k + 1] - points[k]));
        return new Terrain(medium, phase -> {
            double fastest = medium.rates().stream()
                    .mapToDouble(rates -> Math.abs(rates[phase]))
                    .max()
                    .orElse(0);
            return fastest / medium.variances()[phase] * fastest + medium.variances()[phase] / narrowest / narrowest;
        });
    }

    public Medium medium() {
        return medium;
    }

    /** The band just beyond a level. */
    public Band beyond(double level, Direction direction) {
        int regime = medium.regimeBeyond(level, direction);
        Band band = bands.get(regime);
        if (band == null) {
            band = new Band(medium, regime, twinRates);
            bands.put(regime, band);
        }
        return band;
    }

    /** The junction at a level of a range. */
    public Junction junction(Range range, double level) {
        End.Kind lower = level == range.lower().level() ? range.lower().kind() : End.Kind.OPEN;
        End.Kind upper = level == range.upper().level() ? range.upper().kind() : End.Kind.OPEN;
        Band below = lower == End.Kind.OPEN || lower == End.Kind.EXIT ? beyond(level, Direction.DOWN) : null;
        Band above = upper == End.Kind.OPEN || upper == End.Kind.EXIT ? beyond(level, Direction.UP) : null;
        boolean ends = lower == End.Kind.TARGET
                || upper == End.Kind.TARGET
                || (range.endsOnReturn() && level == range.start());
        Junction.Shape shape = new Junction.Shape(
                below, above, medium.regimeAt(level), lower == End.Kind.EXIT, upper == End.Kind.EXIT, ends);
        // A list is the key, since a record's own hashCode takes a cold process long to link.
        List<Integer> key = List.of(
                below == null ? -1 : below.regime(),
                above == null ? -1 : above.regime(),
                shape.regime(),
                (shape.exitsBelow() ? 1 : 0) + (shape.exitsAbove() ? 2 : 0) + (ends ? 4 : 0));
        Junction junction = junctions.get(key);
        if (junction == null) {
            junction = new Junction(medium, shape);
            junctions.put(key, junction);
        }
        return junction;
    }

    /** The stretches from a range's start to one of its ends. */
    public List<Stretch> side(Range range, Direction outward) {
        double end = range.end(outward).level();
        List<Stretch> stretches = new ArrayList<>();
        for (double near = range.start(); near != end; ) {
            Band band = beyond(near, outward);
            double far = medium.nextPoint(near, outward, end);
            stretches.add(new Stretch(band, outward, near, far, Double.isFinite(far) ? junction(range, far) : null));
            near = far;
        }
        return stretches;
    }
}
