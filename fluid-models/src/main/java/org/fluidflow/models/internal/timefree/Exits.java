package org.fluidflow.models.internal.timefree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.fluidflow.core.ConvergenceException;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Arithmetic;
import org.fluidflow.core.internal.Chains;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Indices;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.erlang.internal.series.Algebra;
import org.fluidflow.erlang.internal.series.Series;
import org.fluidflow.models.internal.terrain.CensoredBand;
import org.fluidflow.models.internal.terrain.Direction;
import org.fluidflow.models.internal.terrain.Junction;
import org.fluidflow.models.internal.terrain.Medium;
import org.fluidflow.models.internal.terrain.Range;
import org.fluidflow.models.internal.terrain.Stretch;
import org.fluidflow.models.internal.terrain.Terrain;

/**
 * How a path ends in a range, as a series in s about 0: its constant term holds the probabilities, and the others the
 * moments of the clock. The two sides are swept inward from their ends, as for a horizon, but on slabs and with GTH.
 */
public final class Exits {
    /** The most moments that may be asked for; 170! is the last factorial that a double holds. */
    public static final int MAX_MOMENTS = 100;

    /** Doublings for which nothing must change in an unbounded band, where neither direction dies out. */
    private static final int PATIENCE = 40;

    private static final int MAX_DOUBLINGS = 1100;

    /** Results within this many binary digits of the floor are made of it. */
    private static final int FLOOR_MARGIN = 50;

    private final Terrain terrain;
    private final Range range;
    private final int terms;
    private final Payoff payoff;
    private final Series s;
    private final Map<Integer, CensoredBand> censored = new HashMap<>();
    private boolean floored;

    /** The lowest stretch that is all but impossible to descend, and the highest that is all but impossible to climb. */
    private double lowestBarrier = Double.POSITIVE_INFINITY;

    private double highestBarrier = Double.NEGATIVE_INFINITY;

    /** What ending at a level is worth: a row for each phase of the medium, and a column for each result. */
    public interface Payoff {
        Dense at(double level);
    }

    private Exits(Medium medium, Range range, int terms, Payoff payoff) {
        this.terrain = Terrain.timeFree(medium, range);
        this.range = range;
        this.terms = terms;
        this.payoff = payoff;
        s = Series.linear(0, 1, terms, Algebra.DIRECT);
    }

    /**
     * E[reading^k; the path ends at a level that counts], for k = 0..count. Paths that go far out in an unbounded
     * band must have finite moments.
     */
    public static double[] moments(Medium medium, Range range, double[] startLaw, int count, DoublePredicate counts) {
        return payoffs(
                        medium,
                        range,
                        startLaw,
                        count,
                        level -> Dense.ones(medium.size()).times(counts.test(level) ? 1 : 0))
                .re();
    }

    /** The same for payoffs that sum to 0 or 1 in each phase: a row for each k. */
    public static Dense payoffs(Medium medium, Range range, double[] startLaw, int count, Payoff payoff) {
        Checks.fitsInMemory(
                count + " moments of " + medium.size() + " phases",
                8.0 * 24 * (count + 1) * medium.size() * medium.size());
        Exits job = new Exits(medium, range, count + 1, payoff);
        Dense coefficients = job.fromStart(startLaw).through().padded(count + 1);
        double[] factors = new double[count + 1];
        factors[0] = 1;
        for (int k = 1; k <= count; k++) {
            factors[k] = -k * factors[k - 1];
        }
        return job.checked(coefficients.scaleRows(factors));
    }

    /** The mean reading at the end, in a range that absorbs on both sides; infinite if a path may never end. */
    public static double meanReading(Medium medium, Range range, double[] startLaw) {
        Exits job = new Exits(medium, range, 2, level -> Dense.ones(medium.size()));
        Reflection fate = job.fromStart(startLaw);
        return fate.lost()[0] > 0
                ? Double.POSITIVE_INFINITY
                : 0 - job.checked(fate.through().padded(2)).get(1, 0);
    }

    private Dense checked(Dense moments) {
        // Between two barriers, what counts is which is the lower, and the floor hides that.
        double tiny = Math.scalb(1.0, Reflection.FLOOR + FLOOR_MARGIN);
        if (lowestBarrier < highestBarrier || !moments.isFinite() || (floored && moments.norm() * tiny > 1)) {
            throw new InvalidInputException(
                    "the answer is beyond the range of double precision: the level moves too far against its drift,"
                            + " or a moment overflows; shorten the distance, or ask for fewer moments");
        }
        return Dense.of(
                moments.rows(),
                moments.cols(),
                (k, j) -> floored && Math.abs(moments.get(0, j)) < tiny ? 0 : moments.get(k, j) + 0.0);
    }

    private Reflection fromStart(double[] startLaw) {
        Junction start = terrain.junction(range, range.start());
        Reflection up = side(Direction.UP);
        Reflection down = side(Direction.DOWN);
        Dense first = Dense.row(startLaw).times(start.entry());
        return resolve(
                start, range.start(), first, List.of(new Beyond(Direction.UP, up), new Beyond(Direction.DOWN, down)));
    }

    /** All that lies on one side of the start. */
    private Reflection side(Direction outward) {
        Reflection beyond =
                new Reflection(s.constant(Dense.zeros(0, 0)), s.constant(Dense.zeros(0, results())), 0, new double[0]);
        List<Stretch> stretches = terrain.side(range, outward);
        for (int k = stretches.size() - 1; k >= 0; k--) {
            Stretch stretch = stretches.get(k);
            CensoredBand band =
                    censored.computeIfAbsent(stretch.band().regime(), regime -> new CensoredBand(stretch.band()));
            Junction junction = stretch.junction();
            beyond = junction == null
                    ? unbounded(band, outward)
                    : bounded(band, stretch)
                            .before(
                                    resolve(
                                            junction,
                                            stretch.far(),
                                            junction.arrivals(outward),
                                            List.of(new Beyond(outward, beyond))),
                                    outward);
        }
        return beyond;
    }

    private int results() {
        return payoff.at(range.start()).cols();
    }

    private Slab bounded(CensoredBand band, Stretch stretch) {
        double width = stretch.width();
        int doublings = Slab.doublings(band, width, terms - 1);
        Slab slab = Slab.thin(band, Slab.series(band, terms), Math.scalb(width, -doublings));
        for (int k = 0; k < doublings; k++) {
            slab = slab.doubled();
        }
        floored |= slab.rising().isFloored() || slab.falling().isFloored();
        if (Vectors.maxAbs(band.leak()) == 0) {
            double middle = (stretch.near() + stretch.far()) / 2;
            lowestBarrier = slab.falling().isFloored() ? Math.min(lowestBarrier, middle) : lowestBarrier;
            highestBarrier = slab.rising().isFloored() ? Math.max(highestBarrier, middle) : highestBarrier;
        }
        return slab;
    }

    /** Ever wider slabs, until what comes back has settled; what then gets through never returns. */
    private Reflection unbounded(CensoredBand band, Direction outward) {
        Slab slab = Slab.thin(
                band, Slab.series(band, terms), Math.scalb(Slab.thinWidth(band), -Slab.leastDoublings(terms - 1)));
        for (int doublings = 0, unchanged = 0; doublings < MAX_DOUBLINGS; doublings++) {
            Slab wider = slab.doubled();
            Reflection out = wider.entered(outward);
            unchanged = hasSettled(slab.entered(outward).back(), out.back()) ? unchanged + 1 : 0;
            slab = wider;
            boolean opaque = out.isOpaque(Reflection.FLOOR);
            if (unchanged >= PATIENCE
                    || (unchanged > 0
                            && (opaque || wider.entered(outward.opposite()).isOpaque(Reflection.FLOOR)))) {
                double[] lost = Vectors.plus(
                        out.lost(), opaque ? 0 : 1, out.through().coefficient(0).rowSums());
                return new Reflection(out.back(), s.constant(Dense.zeros(lost.length, results())), 0, lost);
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

    private record Beyond(Direction direction, Reflection reflection) {}

    /**
     * Follows paths from their first outcomes at a junction, through holding and through the given sides, until they end
     * or depart toward a side that is not given.
     */
    private Reflection resolve(Junction junction, double level, Dense first, List<Beyond> sides) {
        Medium medium = terrain.medium();
        int[] passing = {};
        List<Series> moves = new ArrayList<>();
        List<Series> gains = new ArrayList<>();
        double[] lost = {};
        for (Beyond side : sides) {
            passing = Indices.concat(
                    passing,
                    Indices.range(junction.firstDeparture(side.direction()), junction.departures(side.direction())));
            moves.add(side.reflection()
                    .back()
                    .times(s.constant(junction.arrivals(side.direction().opposite()))));
            gains.add(side.reflection().through());
            lost = Vectors.concat(lost, side.reflection().lost());
        }
        int[] held = junction.held();
        Dense clock = Dense.of(
                held.length,
                junction.outcomes(),
                (k, outcome) -> outcome == junction.departures() + k ? medium.clock()[held[k]] : 0);
        moves.add(s.constant(junction.fromHeld()).minus(s.constant(clock).scaledBy(s)));
        gains.add(s.constant(Dense.zeros(held.length, results())));
        int[] inner = Indices.concat(passing, Indices.range(junction.departures(), held.length));
        int[] places = Indices.places(junction.outcomes(), inner);
        int[] leaving = Indices.where(junction.departures(), outcome -> places[outcome] < 0);

        // The final columns: the departures that leave, the payoffs, and the ends that pay nothing.
        Dense worth = payoff.at(level);
        Dense finals = Dense.of(junction.outcomes(), leaving.length + results() + 1, (outcome, column) -> {
            if (outcome < junction.firstExit() || column < leaving.length) {
                return column < leaving.length && leaving[column] == outcome ? 1 : 0;
            }
            return column < leaving.length + worth.cols()
                    ? worth.get(outcome - junction.firstExit(), column - leaving.length)
                    : 1 - Vectors.sum(worth.rowAt(outcome - junction.firstExit()));
        });
        Series steps = Arithmetic.stack(moves);
        Dense lostInside = Dense.column(Vectors.concat(lost, Vectors.select(medium.killing(), held)));
        Series exits = steps.times(s.constant(finals))
                .plus(s.constant(Dense.zeros(inner.length, leaving.length))
                        .beside(Arithmetic.stack(gains))
                        .beside(s.constant(lostInside)));
        Series loop = steps.select(Indices.all(inner.length), inner);
        Chains.Absorption chain =
                Chains.absorption(loop.coefficient(0), exits.coefficient(0).rowSums());
        Series drained = exits.plus(
                s.constant(Dense.zeros(inner.length, exits.cols() - 1).beside(Dense.column(chain.drain()))));
        Series fates = s.constant(first.times(finals))
                .plusProduct(
                        s.constant(first.select(Indices.all(first.rows()), inner)),
                        loop.times(-1).solve(drained, chain.factors()::solve));
        return new Reflection(
                fates.colRange(0, leaving.length),
                fates.colRange(leaving.length, fates.cols() - 1),
                0,
                fates.colRange(fates.cols() - 1, fates.cols()).coefficient(0).re());
    }
}
