package org.fluidflow.models.internal.horizon;

import org.fluidflow.models.internal.terrain.Medium;

/** Distances that are typical of a model, for searches to start from and for tolerances to be relative to. */
public final class Scales {
    private Scales() {}

    /** A small size that is still typical of a density or of a mean, up to a time. */
    public static double unit(Medium medium, Measure measure, double time) {
        return measure == Measure.MEAN ? step(medium, time) : 1 / reach(medium, time);
    }

    /** About how far the level can move in a time; 0 if it cannot move. */
    static double reach(Medium medium, double time) {
        double reach = 0;
        for (int regime = 0; regime < medium.rates().size(); regime++) {
            for (int i = 0; i < medium.size(); i++) {
                // A phase with no clock is passed through once.
                double stay = medium.clock()[i] > 0 ? time / medium.clock()[i] : stay(medium, regime, i);
                reach = Math.max(reach, Double.isFinite(stay) ? distance(medium, regime, i, stay) : 0);
            }
        }
        return reach;
    }

    /** The furthest that it moves in one stay in a phase, within a time. */
    static double step(Medium medium, double time) {
        double step = 0;
        for (int regime = 0; regime < medium.rates().size(); regime++) {
            for (int i = 0; i < medium.size(); i++) {
                step = Math.max(step, distance(medium, regime, i, Math.min(time, stay(medium, regime, i))));
            }
        }
        return step;
    }

    private static double stay(Medium medium, int regime, int phase) {
        return 1 / Math.abs(medium.generators().get(regime).get(phase, phase));
    }

    private static double distance(Medium medium, int regime, int phase, double time) {
        return Math.abs(medium.rates().get(regime)[phase]) * time
                + Math.sqrt(medium.variances()[phase]) * Math.sqrt(time);
    }
}
