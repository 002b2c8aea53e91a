package org.fluidflow.bench.reference;

import java.util.List;
import org.fluidflow.models.Segment;

/** The queue of a cycle with one phase, whose path is certain. Its numbers must be exact in binary, and its drift negative. */
public record Sawtooth(List<Segment> cycle) {
    public Sawtooth {
        cycle = List.copyOf(cycle);
    }

    public double period() {
        return cycle.stream().mapToDouble(Segment::duration).sum();
    }

    /** From a level at time 0. */
    public double levelAt(double start, double time) {
        double level = start;
        double left = time;
        for (int k = 0; left > 0; k = (k + 1) % cycle.size()) {
            double duration = Math.min(left, cycle.get(k).duration());
            level = Math.max(0, level + cycle.get(k).dynamics().rate(0) * duration);
            left -= duration;
        }
        return level;
    }

    /** A path from 0 is periodic after one period. */
    public double longRunLevelAt(double cycleTime) {
        return levelAt(0, period() + cycleTime);
    }

    /** The long-run share of time at or below a level. */
    public Truth averagedCdf(double level) {
        double below = 0;
        double from = longRunLevelAt(0);
        for (Segment segment : cycle) {
            double slope = segment.dynamics().rate(0);
            if (slope == 0) {
                below += from <= level ? segment.duration() : 0;
            } else {
                double crossing = Math.max(0, Math.min(segment.duration(), (level - from) / slope));
                below += slope > 0 ? crossing : segment.duration() - crossing;
            }
            from = Math.max(0, from + slope * segment.duration());
        }
        return Truth.within(below / period(), 1e-14);
    }
}
