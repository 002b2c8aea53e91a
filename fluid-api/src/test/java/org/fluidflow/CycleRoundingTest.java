package org.fluidflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.models.Dynamics;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Segment;
import org.fluidflow.models.Start;

/** In a cycle, a level is on an atom if only the rounding of decimal input parts them, and not otherwise. */
class CycleRoundingTest {
    @Property(tries = 2000, seed = "1")
    void theOnePathOfASinglePhaseEndsWhereWholeNumbersSay(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] tenths = random.ints(2 + random.nextInt(5), 1, 31).toArray();
        int[] slopes = random.ints(tenths.length, -30, 31).toArray();
        List<Segment> cycle = IntStream.range(0, tenths.length)
                .mapToObj(k ->
                        new Segment(tenths[k] / 10.0, Dynamics.of(Generator.of(new double[1][1]), slopes[k] / 10.0)))
                .toList();
        int steps = 1 + random.nextInt(400);
        int start = random.nextInt(500);
        boolean queue = random.nextBoolean();
        int hundredths = start;
        for (int step = 0, k = 0, used = 0; step < steps; step++) {
            hundredths = Math.max(queue ? 0 : Integer.MIN_VALUE, hundredths + slopes[k]);
            if (++used == tenths[k]) {
                used = 0;
                k = (k + 1) % tenths.length;
            }
        }
        Estimates cdf = Fluid.of(FluidModel.cyclic(cycle))
                .as(queue ? LevelProcess.QUEUE : LevelProcess.WALK)
                .startingAt(Start.inPhase(start / 100.0, 0))
                .levelAt(Horizon.at(steps / 10.0))
                .cdf(hundredths / 100.0 - 1e-11, hundredths / 100.0);
        assertEquals(0, cdf.value(0, 0));
        assertEquals(1, cdf.value(0, 1));
    }
}
