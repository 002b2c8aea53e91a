package org.fluidflow.models.internal.horizon;

import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.core.internal.program.Expr;
import org.fluidflow.models.internal.terrain.Direction;
import org.fluidflow.models.internal.terrain.Junction;
import org.fluidflow.models.internal.terrain.Medium;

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

    Routes(Junction junction, Medium medium, Expr s) {
        this.junction = junction;
        leaving = Expr.of(junction.fromHeld());
        Expr clock = Expr.of(Dense.diagonal(Vectors.select(medium.clock(), junction.held())));
        holding = clock.scaledBy(s).minus(held(leaving));
        heldToDepartures = holding.solve(leaving.colRange(0, junction.departures()));
        risingArrivals = Expr.of(junction.arrivals(Direction.UP));
        fallingArrivals = Expr.of(junction.arrivals(Direction.DOWN));
        risingOnward = departures(risingArrivals);
        fallingOnward = departures(fallingArrivals);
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

    /** The discounted probability that the path ends here, from a row of first outcomes. */
    Expr ended(Expr outcomes) {
        int first = junction.firstExit();
        Expr ones = Expr.of(Dense.ones(junction.outcomes() - first));
        return outcomes.colRange(first, junction.outcomes())
                .times(ones)
                .plusProduct(
                        timeHeld(outcomes),
                        leaving.colRange(first, junction.outcomes()).times(ones));
    }
}
