package org.fluidflow.models.internal.cyclic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Graphs;
import org.fluidflow.core.internal.Indices;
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
     * The law of the return on one mesh.
     *
     * @param rest its continuous part, by state
     * @param atoms the returns of paths that kept their slope; their positions are cycle times
     * @param doubt the mass of those paths that the scheme and the exact reckoning disagree about
     */
    private record Landing(Transport transport, double[] rest, List<Atom> atoms, double doubt) {
        double[] upTo(double time) {
            return Vectors.plus(
                    transport.byPhase(rest, transport.sharesUpTo(time)),
                    1,
                    Atoms.byPhase(atoms, transport.phases(), position -> position <= time));
        }
    }

    /** By t, and then by the final phase. Each t is from 0 to the period. */
    public static Refined cdf(Timetable table, double s, double[] phaseLaw, double[] times, Goal goal) {
        double start = table.cycleTime(s);
        return Ring.ladder(table.withKnot(start), ring -> solve(ring, start, phaseLaw))
                .refine(goal, landing -> {
                    double[] values = Arrays.stream(times)
                            .flatMap(time -> Arrays.stream(landing.upTo(time)))
                            .toArray();
                    return Reading.ofProbabilities(values).doubted(Vectors.filled(values.length, landing.doubt()));
                });
    }

    private static Landing solve(Ring ring, double start, double[] phaseLaw) {
        double[] law = new double[ring.rates.length];
        for (int phase = 0; phase < phaseLaw.length; phase++) {
            ring.transport.addAtom(law, start, phase, phaseLaw[phase]);
        }
        double[] rest = new SignedFluid(ring.generator(), ring.rates).firstReturn(law);
        List<Atom> atoms = new ArrayList<>();
        double doubt = 0;
        Dense ghostGenerator = ring.ghostGenerator();
        // Each phase's ghost lives on few states, so apart they are much cheaper than together.
        for (int phase : Indices.where(phaseLaw.length, i -> phaseLaw[i] > 0)) {
            double[] own = Vectors.of(law.length, state -> ring.transport.phaseOf(state) == phase ? law[state] : 0);
            double[] ghost = new SignedFluid(ghostGenerator, ring.rates, Graphs.support(own)).firstReturn(own);
            List<Atom> exact = exactReturns(ring.piecesFrom(start), phase, phaseLaw[phase], ring.table.period());
            rest = Vectors.plus(rest, -1, ghost);
            atoms.addAll(exact);
            doubt += 2 * Math.abs(exact.stream().mapToDouble(Atom::mass).sum() - Vectors.sum(ghost));
        }
        return new Landing(ring.transport, rest, atoms, doubt);
    }

    private static List<Atom> exactReturns(List<Piece> pieces, int phase, double mass, double period) {
        List<Atom> returns = new ArrayList<>();
        Atoms atoms = new Atoms();
        atoms.add(0, phase, mass, 0);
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
