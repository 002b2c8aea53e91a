package org.fluidflow.models.internal.cyclic;

import java.util.Arrays;
import java.util.List;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.internal.cyclic.Atoms.Atom;
import org.fluidflow.models.internal.galerkin.Transport;

/**
 * The law of the level and the phase at one time, on one mesh. Levels are measured from the start; results are by phase.
 *
 * @param rest all but the atoms, by state
 * @param doubt an error of any probability that finer meshes would share
 */
record Snapshot(Transport transport, double[] rest, List<Atom> atoms, double doubt) {
    private static final double[] FIFTH_DIFFERENCE = {-1, 5, -10, 10, -5, 1};

    /** Smearing a jump of the density moves the cdf by about this times the jump and the cell's width. */
    private static final double KINK_SHARE = 1.0 / 32;

    double[] upTo(double level) {
        return Vectors.plus(
                transport.byPhase(rest, transport.sharesUpTo(level)),
                1,
                Atoms.byPhase(atoms, transport.phases(), position -> position <= level));
    }

    /** The doubt, and what a jump of the density nearby does to the cdf. */
    double doubtAt(double level) {
        return doubt + KINK_SHARE * jumpNear(level) * transport.mesh().widthAt(level);
    }

    double[] total() {
        return upTo(Double.POSITIVE_INFINITY);
    }

    double[] density(double level) {
        return transport.byPhase(rest, transport.densitiesAt(transport.mesh().cellFrom(level), level));
    }

    /**
     * About the size of any jump of the density within three cells of a level. Every mesh gives the middle of a jump, so
     * comparing them does not show it; a fifth difference does, and is tiny where the density is smooth.
     */
    double jumpNear(double level) {
        double[] edges = transport.mesh().edges();
        double bottom = edges[0];
        double top = edges[edges.length - 1];
        int last = FIFTH_DIFFERENCE.length - 1;
        double step = Math.min(transport.mesh().widthAt(level), (top - bottom) / (last + 1));
        double first = Math.max(bottom, Math.min(level - last * step / 2, top - (last + 1) * step));
        double[] sums = new double[transport.phases()];
        for (int k = 0; k <= last && step > 0; k++) {
            sums = Vectors.plus(sums, FIFTH_DIFFERENCE[k], density(first + k * step));
        }
        return Arrays.stream(sums).map(Math::abs).sum() / 4;
    }

    double[] mean() {
        double[] means = transport.byPhase(rest, Vectors.of(rest.length, transport::positionOf));
        atoms.forEach(atom -> means[atom.phase()] += atom.mass() * atom.position());
        return means;
    }
}
