package org.fluidflow.models.internal.cyclic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Graphs;
import org.fluidflow.core.internal.Parallel;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.internal.cyclic.Atoms.Atom;
import org.fluidflow.models.internal.galerkin.Reading;
import org.fluidflow.models.internal.galerkin.Refinement.Goal;
import org.fluidflow.models.internal.galerkin.Refinement.Refined;
import org.fluidflow.models.internal.galerkin.SignedFluid;
import org.fluidflow.models.internal.galerkin.Transport;

/** Ψ(s, t): the phase and the cycle time at which the free level, having left at the cycle time s, first comes back. */
public final class CycleReturn {
    private static final long MAX_ATOM_STEPS = 100_000;
    private static final double ROUNDING = 1e-12;

    private CycleReturn() {}

    /**
     * The law of the return from one phase.
     *
     * @param rest its continuous part, by state
     * @param atoms the returns of paths that kept their slope; their positions are cycle times
     * @param doubt the mass of those paths that the scheme and the exact reckoning disagree about
     */
    private record Landing(double[] rest, List<Atom> atoms, double doubt) {}

    private record Solved(Transport transport, List<Landing> byPhase) {}

    /** By the start phase, then by t, then by the final phase. Each t is from 0 to the period. */
    public static Refined cdf(Timetable table, double s, double[] times, Goal goal) {
        double start = table.cycleTime(s);
        return Ring.ladder(table.withKnot(start), ring -> solve(ring, start)).refine(goal, solved -> {
            int phases = table.phases();
            double[] values = new double[phases * times.length * phases];
            double[] doubts = new double[values.length];
            for (int k = 0; k < times.length; k++) {
                double time = times[k];
                double[] shares = solved.transport().sharesUpTo(time);
                for (int from = 0; from < phases; from++) {
                    Landing landing = solved.byPhase().get(from);
                    double[] cdf = Vectors.plus(
                            solved.transport().byPhase(landing.rest(), shares),
                            1,
                            Atoms.byPhase(landing.atoms(), phases, position -> position <= time));
                    int at = (from * times.length + k) * phases;
                    System.arraycopy(cdf, 0, values, at, phases);
                    Arrays.fill(doubts, at, at + phases, landing.doubt());
                }
            }
            return Reading.ofProbabilities(values).doubted(doubts);
        });
    }

    private static Solved solve(Ring ring, double start) {
        SignedFluid whole = new SignedFluid(ring.generator(), ring.rates);
        Dense ghostGenerator = ring.ghostGenerator();
        List<Piece> pieces = ring.piecesFrom(start);
        List<Landing> landings = new ArrayList<>();
        for (int phase = 0; phase < ring.table.phases(); phase++) {
            double[] law = new double[ring.rates.length];
            ring.transport.addAtom(law, start, phase, 1);
            double[] ghost = new SignedFluid(ghostGenerator, ring.rates, Graphs.support(law)).firstReturn(law);
            List<Atom> atoms = exactReturns(pieces, phase, ring.table.period());
            double exact = atoms.stream().mapToDouble(Atom::mass).sum();
            landings.add(new Landing(
                    Vectors.plus(whole.firstReturn(law), -1, ghost), atoms, 2 * Math.abs(exact - Vectors.sum(ghost))));
        }
        return new Solved(ring.transport, landings);
    }

    private static List<Atom> exactReturns(List<Piece> pieces, int phase, double period) {
        List<Atom> returns = new ArrayList<>();
        Atoms atoms = new Atoms();
        atoms.add(0, phase, 1, 0);
        long steps = 0;
        for (int k = 0;
                atoms.count() > 0 && !atoms.areTooMany() && steps < MAX_ATOM_STEPS;
                k = (k + 1) % pieces.size()) {
            Parallel.checkCancelled();
            Piece piece = pieces.get(k);
            steps += atoms.count();
            atoms.advance(piece, (before, free) -> {
                if (!Atoms.reaches(0, before, free)) {
                    return free.position();
                }
                double wait = Math.min(piece.duration(), -before.position() / piece.slope(before.phase()));
                double time = piece.from + wait >= period * (1 - ROUNDING) ? 0 : piece.from + wait;
                double[] law = piece.keepingSlope(wait).rowAt(before.phase());
                for (int end = 0; end < law.length; end++) {
                    returns.add(new Atom(time, end, before.mass() * law[end], ROUNDING * period));
                }
                return Double.NaN;
            });
        }
        return returns;
    }
}
