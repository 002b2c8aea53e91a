package org.fluidflow.models.internal.cyclic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Indices;
import org.fluidflow.core.internal.Parallel;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.internal.cyclic.Atoms.Atom;
import org.fluidflow.models.internal.galerkin.Local;
import org.fluidflow.models.internal.galerkin.Mesh;
import org.fluidflow.models.internal.galerkin.Sparse;
import org.fluidflow.models.internal.galerkin.Transport;

/** Carries a law on a mesh of levels forward through the pieces of a cycle. An instance serves one computation. */
final class Stepper {
    /** A step is this long in units of the generator's spectral radius; its series then cancels five digits at worst. */
    private static final double STEP = 10;

    /** The spectral radius of transport is about this times nodes²·speed/width. */
    private static final double TRANSPORT_RADIUS = 1.25;

    private static final double NEGLIGIBLE = 1e-13;
    private static final int MAX_TERMS = 80;

    /** The rest of the whole cycles is skipped once they could change the law by no more than this. */
    private static final double SETTLED = 1e-9;

    private static final long MAX_KEPT_ENTRIES = 4_000_000;

    /** What building an entry of a generator, and moving an atom, cost in multiplications. */
    private static final int BUILDING = 10;

    private static final int MOVING = 200;

    private final Mesh mesh;
    private final Transport.Ends ends;
    private final List<Piece> pieces;
    private final double period;
    private final double origin;
    private final Budget budget;
    private final Map<Piece, Scheme> kept = new HashMap<>();
    private final Atoms atoms = new Atoms();
    private final double narrowest;

    private Scheme scheme;
    private double[] law;
    private double[] ghost;
    private double doubt;
    private double cycles;
    private int index;
    private double offset;

    private record Scheme(Local local, Transport transport, Sparse whole, Sparse unswitched) {}

    /** Counts multiplications, and refuses to go beyond a limit. */
    static final class Budget {
        private final double limit;
        private double spent;

        Budget(double limit) {
            this.limit = limit;
        }

        double spent() {
            return spent;
        }

        void require(double work) {
            if (!(spent + work <= limit)) {
                throw new InvalidInputException(
                        "the transient law of this cycle is past the limit of work: the time spans"
                                + " too many segments or changes of phase; ask for a shorter time or fewer levels, take the"
                                + " stationary law at that cycle time, or simulate");
            }
        }

        void spend(double work) {
            require(work);
            spent += work;
        }
    }

    /**
     * Starts at position 0 of the mesh.
     *
     * @param origin the level that position 0 stands for
     */
    Stepper(Mesh mesh, Transport.Ends ends, List<Piece> pieces, double[] phaseLaw, double origin, Budget budget) {
        this.mesh = mesh;
        this.ends = ends;
        this.pieces = pieces;
        this.origin = origin;
        this.budget = budget;
        period = pieces.get(pieces.size() - 1).to;
        narrowest = Vectors.min(Vectors.of(mesh.cells(), mesh::width));
        scheme = schemeOf(pieces.get(0));
        law = new double[scheme.transport().order()];
        for (int phase = 0; phase < phaseLaw.length; phase++) {
            scheme.transport().addAtom(law, 0, phase, phaseLaw[phase]);
            atoms.add(0, phase, phaseLaw[phase], origin);
        }
        ghost = law.clone();
    }

    private Scheme schemeOf(Piece piece) {
        Scheme known = kept.get(piece);
        if (known != null) {
            return known;
        }
        Local unswitched = piece.local.unswitched();
        Transport transport = new Transport(mesh, ends, level -> piece.local, Double.NaN);
        Scheme built = new Scheme(
                piece.local,
                transport,
                transport.generator(),
                new Transport(mesh, ends, level -> unswitched, Double.NaN).generator());
        budget.spend(2.0 * BUILDING * built.whole().count());
        if (2L * built.whole().count() * (kept.size() + 1) <= MAX_KEPT_ENTRIES) {
            kept.put(piece, built);
        }
        return built;
    }

    /** The law at a time that is not before the last one asked for. */
    Snapshot at(double time) {
        double wholeCycles = Math.max(0, Math.ceil(time / period) - 1);
        double[] earlier = new double[0];
        while (cycles < wholeCycles) {
            advanceTo(period);
            cycles++;
            index = 0;
            offset = 0;
            double change = earlier.length == 0 ? Double.POSITIVE_INFINITY : size(Vectors.plus(law, -1, earlier));
            if (change * (wholeCycles - cycles) <= SETTLED || change <= NEGLIGIBLE) {
                // A cycle never moves two laws further apart.
                doubt += change * (wholeCycles - cycles);
                cycles = wholeCycles;
            }
            earlier = law.clone();
        }
        advanceTo(Math.min(period, time - wholeCycles * period));
        return new Snapshot(scheme.transport(), Vectors.plus(law, -1, ghost), atoms.list(), Math.min(1, doubt));
    }

    private void advanceTo(double end) {
        while (offset < end) {
            Piece piece = pieces.get(index);
            if (offset == piece.from) {
                enter(schemeOf(piece));
            }
            Piece part = piece.part(offset, Math.min(end, piece.to));
            flow(part);
            offset = part.to;
            index += offset == piece.to ? 1 : 0;
        }
    }

    /** Carries the laws over to another piece's states. Mass that an end no longer holds leaves it as an atom. */
    private void enter(Scheme next) {
        Transport from = scheme.transport();
        Transport to = next.transport();
        noteGrazing(next.local());
        double[] newLaw = Arrays.copyOf(Arrays.copyOf(law, from.interior()), to.order());
        double[] newGhost = Arrays.copyOf(Arrays.copyOf(ghost, from.interior()), to.order());
        for (Transport.Held held : from.held()) {
            double position = mesh.edges()[held.edge()];
            double mass = law[held.state()];
            boolean leaves = !to.holds(held.edge(), held.phase());
            to.addAtom(newLaw, position, held.phase(), mass);
            to.addAtom(newGhost, position, held.phase(), leaves ? mass : ghost[held.state()]);
            atoms.add(position, held.phase(), leaves ? mass - ghost[held.state()] : 0, origin);
        }
        scheme = next;
        law = newLaw;
        ghost = newGhost;
    }

    /** An atom that turns round close to an end where paths are lost is partly lost by the scheme, on any mesh. */
    private void noteGrazing(Local next) {
        double[] slopes = scheme.local().slopes();
        int[] turning = Indices.where(slopes.length, i -> Math.signum(slopes[i]) != Math.signum(next.slopes()[i]));
        if (ends != Transport.Ends.WALLS && turning.length > 0) {
            double[] smeared = scheme.transport().byPhase(ghost, Vectors.filled(ghost.length, 1));
            double[] exact = Atoms.byPhase(atoms.list(), slopes.length, position -> true);
            doubt = Math.max(doubt, size(Vectors.select(Vectors.plus(smeared, -1, exact), turning)));
        }
    }

    private void flow(Piece piece) {
        int nodes = mesh.basis().size();
        double radius = TRANSPORT_RADIUS * nodes * nodes * Vectors.maxAbs(piece.local.slopes()) / narrowest
                + 2 * piece.local.pace();
        double steps = Math.max(1, Math.ceil(radius * piece.duration() / STEP));
        budget.require(steps * STEP * scheme.whole().count());
        for (long step = 0; step < (long) steps; step++) {
            Parallel.checkCancelled();
            step(scheme.whole(), piece.duration() / steps, law);
            if (size(ghost) > NEGLIGIBLE) {
                step(scheme.unswitched(), piece.duration() / steps, ghost);
            }
        }
        budget.spend((double) MOVING * (1 + atoms.count()));
        atoms.advance(piece, this::fate);
        if (atoms.areTooMany()) {
            doubt += atoms.heaviest();
            atoms.clear();
            Arrays.fill(ghost, 0);
        }
    }

    private double fate(Atom before, Atom free) {
        double bottom = mesh.edges()[0];
        double top = mesh.edges()[mesh.cells()];
        boolean lost = ends == Transport.Ends.LOST_ABOVE
                ? !free.isAtMost(top)
                : ends == Transport.Ends.LOST_BELOW && free.position() < before.position() && free.isAtMost(bottom);
        return lost ? Double.NaN : Math.max(bottom, Math.min(top, free.position()));
    }

    /** Multiplies a row by exp(generator·time), in place, by as much of the series as matters. */
    private void step(Sparse generator, double time, double[] row) {
        double[] term = row.clone();
        double[] next = new double[row.length];
        double size = 1;
        for (int order = 1; order <= MAX_TERMS && size > NEGLIGIBLE / 10; order++) {
            budget.spend((double) generator.multiply(time / order, term, next));
            double[] spare = term;
            term = next;
            next = spare;
            size = 0;
            for (int state = 0; state < row.length; state++) {
                row[state] += term[state];
                size += Math.abs(term[state]);
            }
        }
    }

    private static double size(double[] row) {
        double sum = 0;
        for (double mass : row) {
            sum += Math.abs(mass);
        }
        return sum;
    }
}
