package org.fluidflow.models.internal.horizon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.program.Expr;
import org.fluidflow.models.internal.terrain.Band;
import org.fluidflow.models.internal.terrain.Direction;
import org.fluidflow.models.internal.terrain.End;
import org.fluidflow.models.internal.terrain.Junction;
import org.fluidflow.models.internal.terrain.Range;
import org.fluidflow.models.internal.terrain.Stretch;
import org.fluidflow.models.internal.terrain.Terrain;
import org.jspecify.annotations.Nullable;

/**
 * The one boundary system behind every law at a horizon, recorded as a formula in s. From each end of the range it
 * works inward, keeping only the matrix that says what comes back from beyond; at the start it closes the loop; then
 * it follows one row of fluxes outward. So the cost is linear in the number of bands. For a plain queue that starts
 * empty, all that is left is Ψ, K and two solves.
 */
final class Sweep {
    private final Terrain terrain;
    private final Expr s;
    private final boolean certifiable;
    private final IdentityHashMap<Band, List<Modes>> modes = new IdentityHashMap<>();
    private final IdentityHashMap<Junction, Routes> routes = new IdentityHashMap<>();

    Sweep(Terrain terrain, Expr s) {
        this.terrain = terrain;
        this.s = s;
        // The twins of a Brownian phase are not diagonally dominant for a complex s.
        certifiable = !terrain.medium().isBrownian();
    }

    Modes modes(Band band, Direction outward) {
        List<Modes> both = modes.get(band);
        if (both == null) {
            both = Modes.of(band, s, certifiable);
            modes.put(band, both);
        }
        return both.get(outward == Direction.UP ? 0 : 1);
    }

    private Routes routes(Junction junction) {
        Routes found = routes.get(junction);
        if (found == null) {
            found = new Routes(junction, terrain.medium(), s);
            routes.put(junction, found);
        }
        return found;
    }

    /**
     * A stretch with all that lies beyond it.
     *
     * @param back the inward flux at its near end, for each state of outward flux
     * @param entering the outward flux at its near end, for each entry of u
     * @param echo v, for each entry of u
     * @param passing the flux into the next stretch, for each state arriving at the far end
     */
    private record Reflector(Expr back, Expr entering, Expr echo, Expr passing) {}

    Occupation occupation(Range range, double[] startLaw) {
        Routes start = routes(terrain.junction(range, range.start()));
        List<Stretch> above = terrain.side(range, Direction.UP);
        List<Stretch> below = terrain.side(range, Direction.DOWN);
        List<Reflector> upper = reflectors(above);
        List<Reflector> lower = reflectors(below);
        Expr backFromAbove = upper.isEmpty() ? Expr.zeros(0, 0) : upper.get(0).back();
        Expr backFromBelow = lower.isEmpty() ? Expr.zeros(0, 0) : lower.get(0).back();
        Expr first = Expr.of(Dense.row(startLaw).times(start.junction().entry()));
        Expr loop = backFromAbove
                .times(start.onward(Direction.DOWN))
                .above(backFromBelow.times(start.onward(Direction.UP)));
        Expr departures = loop.identityMinus().solveRight(start.departures(first));
        Expr up = start.departing(departures, Direction.UP);
        Expr down = start.departing(departures, Direction.DOWN);
        Occupation occupation = new Occupation(new ArrayList<>(), new ArrayList<>());
        Expr outcomes = first.plusProduct(up.times(backFromAbove), start.arrivals(Direction.DOWN))
                .plusProduct(down.times(backFromBelow), start.arrivals(Direction.UP));
        occupation.points().add(new Occupation.Visit(range.start(), start, outcomes));
        follow(up, above, upper, occupation);
        follow(down, below, lower, occupation);
        return occupation;
    }

    /** In a walk with one band and no variance: the first passages by these distances, whatever the phase then. */
    Expr freePassage(Range range, double[] startLaw, Direction toward, double[] distances, double magnitude) {
        Range free = new Range(
                new End(Double.NEGATIVE_INFINITY, End.Kind.OPEN),
                range.start(),
                new End(Double.POSITIVE_INFINITY, End.Kind.OPEN),
                false);
        Routes start = routes(terrain.junction(free, range.start()));
        Modes away = modes(terrain.beyond(range.start(), toward), toward.opposite());
        Expr first = start.departures(
                Expr.of(Dense.row(startLaw).times(start.junction().entry())));
        Expr crossing =
                start.departing(first, toward).plusProduct(start.departing(first, toward.opposite()), away.psi());
        return away.toward().between(crossing, distances, Expr.of(Dense.ones(crossing.cols())), magnitude);
    }

    private List<Reflector> reflectors(List<Stretch> side) {
        List<Reflector> reflectors = new ArrayList<>();
        Reflector beyond = null;
        for (int k = side.size() - 1; k >= 0; k--) {
            beyond = reflector(side.get(k), beyond);
            reflectors.add(beyond);
        }
        Collections.reverse(reflectors);
        return reflectors;
    }

    private Reflector reflector(Stretch stretch, @Nullable Reflector beyond) {
        Direction out = stretch.outward();
        Direction in = out.opposite();
        Modes outward = modes(stretch.band(), out);
        Expr psi = outward.psi();
        Expr identity = Expr.of(Dense.identity(psi.rows()));
        Junction junction = stretch.junction();
        if (junction == null) {
            return new Reflector(psi, identity, Expr.zeros(psi.rows(), psi.cols()), Expr.zeros(psi.rows(), 0));
        }
        Routes far = routes(junction);
        Expr next = beyond == null ? Expr.zeros(0, 0) : beyond.back();
        Expr passing = next.times(far.departing(far.onward(in), out))
                .identityMinus()
                .solveRight(far.departing(far.onward(out), out));
        Expr turned =
                far.departing(far.onward(out), in).plusProduct(passing, next.times(far.departing(far.onward(in), in)));
        Modes inward = modes(stretch.band(), in);
        Expr echo = outward.across()
                .at(stretch.width())
                .times(inward.psi().times(turned).identityMinus().solveRight(turned.minus(psi)));
        Expr returning = echo.times(inward.across().at(stretch.width()));
        Expr entering = identity.plusProduct(returning, inward.psi());
        return new Reflector(entering.solve(psi.plus(returning)), entering, echo, passing);
    }

    private void follow(Expr first, List<Stretch> side, List<Reflector> reflectors, Occupation occupation) {
        Expr flux = first;
        for (int k = 0; k < side.size(); k++) {
            Stretch stretch = side.get(k);
            Modes outward = modes(stretch.band(), stretch.outward());
            Modes inward = modes(stretch.band(), stretch.outward().opposite());
            Expr u = reflectors.get(k).entering().solveRight(flux);
            Expr v = u.times(reflectors.get(k).echo());
            occupation.stretches().add(new Occupation.Waves(stretch, outward, inward, u, v));
            Junction junction = stretch.junction();
            if (junction != null) {
                Routes far = routes(junction);
                Expr arriving = u.times(outward.across().at(stretch.width())).plusProduct(v, inward.psi());
                flux = arriving.times(reflectors.get(k).passing());
                Expr comingBack =
                        k + 1 < side.size() ? flux.times(reflectors.get(k + 1).back()) : Expr.zeros(1, 0);
                Expr outcomes = arriving.times(far.arrivals(stretch.outward()))
                        .plusProduct(comingBack, far.arrivals(stretch.outward().opposite()));
                occupation.points().add(new Occupation.Visit(stretch.far(), far, outcomes));
            }
        }
    }
}
