package org.fluidflow.models.internal.timefree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluidflow.core.ConvergenceException;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.erlang.internal.series.Series;
import org.fluidflow.models.internal.terrain.Band;
import org.fluidflow.models.internal.terrain.CensoredBand;
import org.fluidflow.models.internal.terrain.Direction;
import org.fluidflow.models.internal.terrain.Junction;
import org.fluidflow.models.internal.terrain.Medium;
import org.fluidflow.models.internal.terrain.Range;
import org.fluidflow.models.internal.terrain.Stretch;
import org.fluidflow.models.internal.terrain.Terrain;
import org.jspecify.annotations.Nullable;

/** The points of a range, with what the stretches between them do to a path, as series in s. */
final class Layers {
    /** Doublings for which nothing must change in an unbounded band, where neither direction dies out. */
    private static final int PATIENCE = 40;

    private static final int MAX_DOUBLINGS = 1100;

    private final Medium medium;
    private final Series s;
    private final double slope;
    private final int finer;
    private final Map<Band, CensoredBand> censored = new HashMap<>();
    private final List<Point> points = new ArrayList<>();
    private final int startIndex;
    private double height;

    /** A point, and the fate of a path that enters the stretch on either side; null where the range ends. */
    record Point(
            double level,
            Junction junction,
            @Nullable Reflection below,
            @Nullable Reflection above) {
        @Nullable
        Reflection beyond(Direction way) {
            return way == Direction.UP ? above : below;
        }
    }

    /**
     * Finds the slabs.
     *
     * @param s a multiple of the series' variable
     * @param slope the clock's reading is taken less this much for each unit of level gained
     * @param finer by how many halvings the thin layers are thinner than they need be
     */
    Layers(Medium medium, Range range, Series s, double slope, int finer) {
        this.medium = medium;
        this.s = s;
        this.slope = slope;
        this.finer = finer;
        Terrain terrain = Terrain.timeFree(medium, range);
        Reflection below = side(terrain.side(range, Direction.DOWN));
        startIndex = points.size();
        Reflection above = side(terrain.side(range, Direction.UP));
        points.add(startIndex, new Point(range.start(), terrain.junction(range, range.start()), below, above));
        points.sort((a, b) -> Double.compare(a.level(), b.level()));
    }

    /** Adds the points of one side, and gives the fate of a path that departs from the start toward it. */
    private @Nullable Reflection side(List<Stretch> stretches) {
        Reflection beyond = null;
        for (int k = stretches.size() - 1; k >= 0; k--) {
            Stretch stretch = stretches.get(k);
            Direction outward = stretch.outward();
            CensoredBand band = censored.computeIfAbsent(stretch.band(), CensoredBand::new);
            Junction junction = stretch.junction();
            if (junction == null) {
                beyond = unbounded(band, outward);
            } else {
                Slab slab = bounded(band, stretch.width());
                points.add(
                        outward == Direction.UP
                                ? new Point(stretch.far(), junction, slab.falling(), beyond)
                                : new Point(stretch.far(), junction, beyond, slab.rising()));
                height -= Math.min(0, slab.rising().exponent())
                        + Math.min(0, slab.falling().exponent());
                beyond = slab.entered(outward);
            }
        }
        return beyond;
    }

    private Slab bounded(CensoredBand band, double width) {
        int doublings = Slab.doublings(band, width, terms() - 1) + finer;
        Slab slab = Slab.thin(band, Slab.series(band, s, slope), Math.scalb(width, -doublings));
        NetFlux flux = new NetFlux(band);
        for (int k = 0; k < doublings; k++) {
            slab = flux.doubled(slab);
        }
        return slab;
    }

    /** Ever wider slabs, until what comes back has settled; what then gets through never returns. */
    private Reflection unbounded(CensoredBand band, Direction outward) {
        double thin = Math.scalb(Slab.thinWidth(band), -Slab.leastDoublings(terms() - 1) - finer);
        Slab slab = Slab.thin(band, Slab.series(band, s, slope), thin);
        NetFlux flux = new NetFlux(band);
        for (int doublings = 0, unchanged = 0; doublings < MAX_DOUBLINGS; doublings++) {
            Slab wider = flux.doubled(slab);
            Reflection out = wider.entered(outward);
            unchanged = hasSettled(slab.entered(outward).back(), out.back()) ? unchanged + 1 : 0;
            slab = wider;
            boolean opaque = out.isOpaque(Reflection.FLOOR);
            if (unchanged >= PATIENCE
                    || (unchanged > 0
                            && (opaque || wider.entered(outward.opposite()).isOpaque(Reflection.FLOOR)))) {
                double[] lost = Vectors.plus(
                        out.lost(), opaque ? 0 : 1, out.through().coefficient(0).rowSums());
                return new Reflection(out.back(), s.constant(Dense.zeros(lost.length, 0)), 0, lost);
            }
        }
        throw new ConvergenceException(
                "the first returns in an unbounded band did not settle: a moment is infinite or overflows; ask for fewer moments");
    }

    private static boolean hasSettled(Series before, Series after) {
        double[] old = before.padded(after.terms()).re();
        double[] now = after.flat().re();
        return IntStream.range(0, now.length).allMatch(e -> Math.abs(now[e] - old[e]) <= Math.ulp(now[e]));
    }

    /** The points, ascending. */
    List<Point> points() {
        return points;
    }

    int startIndex() {
        return startIndex;
    }

    Series s() {
        return s;
    }

    int terms() {
        return s.length();
    }

    /** Minus the binary logarithm of the chance of crossing every bounded stretch both ways. */
    double height() {
        return height;
    }

    /** The held phases' rates to each outcome of a junction, less s times their clock. */
    Series fromHeld(Junction junction) {
        int[] held = junction.held();
        Dense clock = Dense.of(
                held.length,
                junction.outcomes(),
                (k, outcome) -> outcome == junction.departures() + k ? medium.clock()[held[k]] : 0);
        return s.constant(junction.fromHeld()).minus(s.constant(clock).scaledBy(s));
    }

    double[] killedWhileHeld(Junction junction) {
        return Vectors.select(medium.killing(), junction.held());
    }
}
