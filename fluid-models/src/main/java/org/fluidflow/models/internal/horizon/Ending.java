package org.fluidflow.models.internal.horizon;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Indices;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.core.internal.program.Expr;
import org.fluidflow.core.internal.program.Program;
import org.fluidflow.erlang.internal.contour.Break;
import org.fluidflow.erlang.internal.contour.Transform;
import org.fluidflow.models.internal.terrain.Direction;
import org.fluidflow.models.internal.terrain.End;
import org.fluidflow.models.internal.terrain.Junction;
import org.fluidflow.models.internal.terrain.Medium;
import org.fluidflow.models.internal.terrain.Range;
import org.fluidflow.models.internal.terrain.Terrain;
import org.fluidflow.models.internal.timefree.Exits;

/**
 * The clock's reading when a path ends in a range.
 *
 * @param startLaw over the medium's phases
 * @param byTime whether the medium's clock is time itself
 */
public record Ending(Medium medium, Range range, double[] startLaw, boolean byTime) implements Inversion.Source {
    /** Ratios of two slopes that differ by less are the same. */
    private static final double SAME_RATIO = 4 * Math.ulp(1.0);

    /** E[e^(−s·reading)], for discount rates of about this modulus. */
    @Override
    public Transform transform(double rate, double latest) {
        Expr s = Expr.input(1, 1);
        Expr ended = new Sweep(Terrain.discounted(medium, rate), s)
                .occupation(range, startLaw)
                .ended();
        return new Transform(
                Program.of(s, List.of(ended)), true, output -> byTime ? straightArrivals(latest) : atoms());
    }

    private List<Break> straightArrivals(double latest) {
        Rays rays = new Rays(medium, range.start(), startLaw, latest);
        List<Break> breaks = new ArrayList<>();
        for (Direction way : Direction.values()) {
            End end = range.end(way);
            for (Rays.Arrival ray : end.absorbs()
                    ? rays.at(
                            end.level(),
                            range.start() == range.lower().level()
                                    && range.lower().kind() == End.Kind.WALL)
                    : List.<Rays.Arrival>of()) {
                breaks.add(new Break(
                        ray.time(),
                        ray.weighted(phase ->
                                end.kind() == End.Kind.TARGET || rays.leaves(phase, end.level(), way) > 0 ? 1 : 0),
                        true,
                        0));
            }
        }
        return breaks;
    }

    /** The probability that the reading is 0, when the clock never runs backward. */
    @Override
    public double[] atTimeZero() {
        if (!byTime) {
            return new double[] {atom(0)};
        }
        Junction start = Terrain.discounted(medium, 1).junction(range, range.start());
        return Dense.row(startLaw)
                .times(start.entry())
                .colRange(start.firstExit(), start.outcomes())
                .rowSums();
    }

    /** A path that stays where the clock runs at ρ times the slope reads ρ times its displacement. */
    private List<Break> atoms() {
        double[] rates = medium.rates().get(0);
        double displacement = range.endsOnReturn()
                ? 0
                : (range.lower().absorbs() ? range.lower() : range.upper()).level() - range.start();
        List<Break> breaks = new ArrayList<>(List.of(new Break(0, atom(0), true, 0)));
        double previous = 0;
        for (double ratio : IntStream.range(0, rates.length)
                .filter(i -> rates[i] != 0)
                .mapToDouble(i -> medium.clock()[i] / rates[i])
                .sorted()
                .toArray()) {
            if (ratio != 0 && Math.abs(ratio - previous) > 2 * SAME_RATIO * Math.abs(ratio)) {
                breaks.add(new Break(ratio * displacement, atom(ratio), true, 0));
                previous = ratio;
            }
        }
        return breaks;
    }

    private double atom(double ratio) {
        double[] rates = medium.rates().get(0);
        double[] clock = medium.clock();
        int[] kept = Indices.where(
                rates.length,
                i -> (ratio == 0 || medium.variances()[i] == 0)
                        && Math.abs(clock[i] - ratio * rates[i]) <= 2 * SAME_RATIO * Math.abs(clock[i]));
        double[] law = Vectors.select(startLaw, kept);
        if (Vectors.sum(law) == 0) {
            return 0;
        }
        // At a wall the level stops and the clock does not, so such a path no longer counts.
        Range own = range;
        for (Direction way : Direction.values()) {
            own = ratio != 0 && range.end(way).kind() == End.Kind.WALL
                    ? own.with(way, new End(range.end(way).level(), End.Kind.EXIT))
                    : own;
        }
        double target = range.endsOnReturn()
                ? range.start()
                : (range.lower().absorbs() ? range.lower() : range.upper()).level();
        return Exits.moments(medium.restrictedTo(kept), own, law, 0, level -> level == target)[0];
    }
}
