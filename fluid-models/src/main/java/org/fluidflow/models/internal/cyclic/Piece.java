package org.fluidflow.models.internal.cyclic;

import java.util.function.Supplier;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Memo;
import org.fluidflow.models.internal.galerkin.Local;

/** A stretch of the cycle with constant parameters. */
final class Piece {
    final double from;
    final double to;
    final Local local;
    private final Supplier<Dense> keepingSlope = new Memo<>(() -> keepingSlope(duration()));

    Piece(double from, double to, Local local) {
        this.from = from;
        this.to = to;
        this.local = local;
    }

    double duration() {
        return to - from;
    }

    double slope(int phase) {
        return local.slopes()[phase];
    }

    Piece part(double begin, double end) {
        return begin == from && end == to ? this : new Piece(begin, end, local);
    }

    /** From each phase, the chance of being in each phase after a time, with the same slope all along. */
    Dense keepingSlope(double time) {
        return local.unswitched().generator().times(time).exp();
    }

    /** The same over the whole piece. */
    Dense keepingSlope() {
        return keepingSlope.get();
    }
}
