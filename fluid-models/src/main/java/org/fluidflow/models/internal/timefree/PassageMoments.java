package org.fluidflow.models.internal.timefree;

import java.util.Arrays;
import java.util.List;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Chains;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Graphs;
import org.fluidflow.core.internal.Indices;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.internal.Drift;
import org.fluidflow.models.internal.terrain.Direction;
import org.fluidflow.models.internal.terrain.End;
import org.fluidflow.models.internal.terrain.Medium;
import org.fluidflow.models.internal.terrain.Range;

/** The moments of the clock when a path ends, which are infinite where it can wander off at zero drift. */
public final class PassageMoments {
    private PassageMoments() {}

    /** E[reading^k; the path ends] for k = 0..count. */
    public static double[] of(Medium whole, Range range, double[] wholeLaw, int count) {
        Checks.between("the number of moments", count, 0, Exits.MAX_MOMENTS);
        Dense anyRegime =
                whole.generators().stream().map(Dense::abs).reduce(Dense::plus).orElseThrow();
        boolean[] reachable = Graphs.reachableFrom(anyRegime, Graphs.support(wholeLaw));
        int[] kept = Indices.where(reachable.length, i -> reachable[i]);
        Medium medium = whole.restrictedTo(kept);
        double[] law = Vectors.select(wholeLaw, kept);
        Range safe = range;
        for (Direction way : Direction.values()) {
            List<int[]> wandering =
                    count == 0 || range.end(way).kind() != End.Kind.OPEN ? List.of() : withZeroDrift(medium, way);
            if (!wandering.isEmpty()) {
                End gate = new End(outermostPoint(medium, range, way), End.Kind.EXIT);
                if (entersBeyond(medium, range, law, way, gate)) {
                    return infinite(medium, wandering, count, Exits.moments(medium, range, law, 0, level -> true)[0]);
                }
                safe = safe.with(way, gate);
            }
        }
        double[] moments = Exits.moments(medium, safe, law, count, level -> true);
        moments[0] = Math.min(1, Math.max(0, moments[0]));
        return moments;
    }

    private static boolean entersBeyond(Medium medium, Range range, double[] law, Direction way, End gate) {
        // At the start itself the gate could not be told from a return, so there it counts as passed.
        return gate.level() == range.start()
                || Exits.moments(medium, range.with(way, gate), law, 0, level -> level == gate.level())[0] > 0;
    }

    private static double outermostPoint(Medium medium, Range range, Direction way) {
        return way.sign()
                * Arrays.stream(medium.thresholds())
                        .map(level -> way.sign() * level)
                        .reduce(way.sign() * range.start(), Math::max);
    }

    /** The closed classes of the outermost regime in which the level moves, but with no drift. */
    private static List<int[]> withZeroDrift(Medium medium, Direction way) {
        int regime = way == Direction.UP ? medium.thresholds().length : 0;
        Dense generator = medium.generators().get(regime);
        double[] ones = Vectors.filled(medium.size(), 1);
        return Chains.closedClasses(generator).stream()
                .filter(closed -> {
                    Drift drift = Drift.of(
                            Chains.stationaryOn(generator, closed),
                            medium.rates().get(regime),
                            ones);
                    return drift.isZero()
                            && (drift.gross() > 0 || Vectors.maxAbs(Vectors.select(medium.variances(), closed)) > 0);
                })
                .toList();
    }

    private static double[] infinite(Medium medium, List<int[]> wandering, int count, double probability) {
        double[] clock = wandering.stream()
                .flatMapToDouble(closed -> Arrays.stream(Vectors.select(medium.clock(), closed)))
                .toArray();
        boolean forward = Arrays.stream(clock).anyMatch(rate -> rate > 0);
        if (forward == Arrays.stream(clock).anyMatch(rate -> rate < 0)) {
            throw new InvalidInputException(
                    "at zero drift the moments are defined only for a clock that runs one way, and this one "
                            + (forward ? "runs both ways" : "stands still"));
        }
        double some = probability > 0 ? Double.POSITIVE_INFINITY : 0;
        return Vectors.of(count + 1, k -> k == 0 ? Math.min(1, probability) : forward || k % 2 == 0 ? some : 0 - some);
    }
}
