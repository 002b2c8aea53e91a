package org.fluidflow.models.internal.horizon;

import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Graphs;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.core.internal.program.Expr;
import org.fluidflow.models.internal.terrain.Direction;
import org.fluidflow.models.internal.terrain.Junction;

/** A junction at discount rate s: where arrivals depart again, directly or after being held. */
final class Routes {
    private final Junction junction;
    private final Expr holding;
    private final Expr leaving;
    private final Expr heldToDepartures;
    private final Expr risingArrivals;
    private final Expr fallingArrivals;
    private final Expr risingOnward;
    private final Expr fallingOnward;

    /** @param clock how fast it runs in each phase while that is held */
    Routes(Junction junction, double[] clock, Expr s) {
        this.junction = junction;
        leaving = Expr.of(junction.fromHeld());
        double[] heldClock = Vectors.select(clock, junction.held());
        holding = Expr.of(Dense.diagonal(heldClock))
                .scaledBy(s)
                .minus(held(leaving))
                .plus(Expr.of(drain(junction, heldClock)));
        heldToDepartures = holding.solve(leaving.colRange(0, junction.departures()));
        risingArrivals = Expr.of(junction.arrivals(Direction.UP));
        fallingArrivals = Expr.of(junction.arrivals(Direction.DOWN));
        risingOnward = departures(risingArrivals);
        fallingOnward = departures(fallingArrivals);
    }

    /** Phases that are held for ever with the clock at rest lead nowhere; any drain on them keeps the solves regular. */
    private static Dense drain(Junction junction, double[] clock) {
        Dense rates = junction.fromHeld();
        double[] out = Vectors.of(clock.length, k -> Math.abs(clock[k]));
        if (Vectors.min(out) > 0) {
            return Dense.zeros(clock.length, clock.length);
        }
        Dense among = rates.colRange(junction.departures(), junction.firstExit());
        Dense away =
                rates.colRange(0, junction.departures()).beside(rates.colRange(junction.firstExit(), rates.cols()));
        boolean[] leaves = Graphs.leadingTo(
                among, Graphs.support(Vectors.plus(out, 1, away.abs().rowSums())));
        return Dense.diagonal(Vectors.of(
                clock.length, k -> leaves[k] ? 0 : among.get(k, k) < 0 ? -among.get(k, k) : 1));
    }

    Junction junction() {
        return junction;
    }

    private Expr held(Expr outcomes) {
        return outcomes.colRange(junction.departures(), junction.firstExit());
    }

    /** The departures that follow from first outcomes. */
    Expr departures(Expr outcomes) {
        return outcomes.colRange(0, junction.departures()).plusProduct(held(outcomes), heldToDepartures);
    }

    Expr departing(Expr departures, Direction direction) {
        return departures.part(
                0, departures.rows(), junction.firstDeparture(direction), junction.departures(direction));
    }

    /** The first outcomes of arriving in the states that move this way. */
    Expr arrivals(Direction moving) {
        return moving == Direction.UP ? risingArrivals : fallingArrivals;
    }

    /** The departures that follow those arrivals. */
    Expr onward(Direction moving) {
        return moving == Direction.UP ? risingOnward : fallingOnward;
    }

    /** The discounted time spent in each held phase, from a row of first outcomes. */
    Expr timeHeld(Expr outcomes) {
        return holding.solveRight(held(outcomes));
    }

    /** The discounted probability that the path ends here in each phase, from a row of first outcomes. */
    Expr exits(Expr outcomes) {
        int first = junction.firstExit();
        return outcomes.colRange(first, junction.outcomes())
                .plusProduct(timeHeld(outcomes), leaving.colRange(first, junction.outcomes()));
    }
}
