package org.fluidflow.models.internal.second;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.Feature;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.internal.Support;
import org.fluidflow.models.internal.galerkin.DenseLadder;
import org.fluidflow.models.internal.galerkin.Mesh;
import org.fluidflow.models.internal.galerkin.Reading;
import org.fluidflow.models.internal.galerkin.Refinement.Goal;
import org.fluidflow.models.internal.galerkin.Refinement.Refined;
import org.fluidflow.models.internal.galerkin.Transport;

/** The first level and the phase when the second level, not held at 0, has left 0 and first comes back. */
public final class SecondReturn {
    private static final String QUESTION = "the second level's first return";

    /** Where a smeared atom would show, in cells of the coarsest mesh from the level asked for. */
    private static final double[] PROBES = {-0.1, -0.03, -0.01, 0.01, 0.03, 0.1};

    private final DenseLadder<Landing> ladder;
    private final boolean mayHideAtoms;

    private record Landing(Transport transport, double[] law) {
        double[] cdf(double[] levels) {
            return Arrays.stream(levels)
                    .flatMap(level -> Arrays.stream(transport.byPhase(law, transport.sharesUpTo(level))))
                    .toArray();
        }
    }

    private SecondReturn(
            FluidModel model, double level, double decay, boolean hasAtom, BiConsumer<Transport, double[]> start) {
        mayHideAtoms = hasAtom;
        ladder = new FirstLevel(model, QUESTION, level).ladder(decay, scheme -> {
            double[] law = new double[scheme.transport().order()];
            start.accept(scheme.transport(), law);
            return new Landing(scheme.transport(), scheme.fluid().firstReturn(law));
        });
    }

    public static SecondReturn from(FluidModel model, double level, double[] phaseLaw) {
        return new SecondReturn(model, level, Double.POSITIVE_INFINITY, true, (transport, law) -> {
            for (int phase = 0; phase < phaseLaw.length; phase++) {
                transport.addAtom(law, level, phase, phaseLaw[phase]);
            }
        });
    }

    public static SecondReturn from(FluidModel model, ExponentialLaw start) {
        Support.refuse(model, "an exponential start", Feature.CAPACITY);
        double decay = start.decay();
        boolean banded =
                model.has(Feature.REGIMES) || model.secondLevel().orElseThrow().thresholds().length > 0;
        return new SecondReturn(model, 0, decay, banded && Vectors.sum(start.atoms()) > 0, (transport, law) -> {
            for (int phase = 0; phase < model.phases(); phase++) {
                double weight = start.weights()[phase];
                transport.addAtom(law, 0, phase, start.atoms()[phase]);
                transport.addDensity(law, phase, level -> weight * decay * Math.exp(-decay * level));
            }
        });
    }

    /** P[the return happens, with the first level ≤ v, in the phase], by v and then by phase. v may be infinite. */
    public Refined cdfByPhase(double[] levels, Goal goal) {
        Mesh coarsest = ladder.coarsest();
        double[] beside = Vectors.of(mayHideAtoms ? PROBES.length * levels.length : 0, k -> {
            double level = levels[k % levels.length];
            return level + PROBES[k / levels.length] * coarsest.widthAt(level);
        });
        return ladder.refine(
                goal, landing -> Reading.ofProbabilities(landing.cdf(levels)).probed(landing.cdf(beside)));
    }
}
