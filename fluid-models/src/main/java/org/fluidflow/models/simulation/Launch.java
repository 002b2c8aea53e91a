package org.fluidflow.models.simulation;

import java.util.function.Consumer;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.models.Feature;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Start;

/** The ways to begin a path. Each is checked against the model once, and then only draws. */
final class Launch {
    private Launch() {}

    static Consumer<Walker> of(FluidModel model, Start start, LevelProcess process, double cycleTime) {
        AliasTable phases = new AliasTable(start.phaseLaw(model, process));
        return walker -> walker.start(start.level(), phases.draw(walker.random), cycleTime);
    }

    static Consumer<Walker> of(FluidModel model, ExponentialStart start) {
        int phases = model.phases();
        if (start.masses.length != 2 * phases) {
            throw new InvalidInputException(
                    "the start is for " + start.masses.length / 2 + " phases, but the model has " + phases);
        }
        if (model.has(Feature.CAPACITY)) {
            throw new InvalidInputException(
                    "an exponential start level is unbounded, so the model cannot have a capacity");
        }
        AliasTable parts = new AliasTable(start.masses);
        return walker -> {
            int part = parts.draw(walker.random);
            walker.start(part < phases ? 0 : walker.random.nextExponential() / start.decay, part % phases, 0);
        };
    }
}
