package org.fluidflow.cli.internal.commands;

import java.util.List;
import org.fluidflow.Fluid;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Start;
import org.jspecify.annotations.Nullable;

/** The flags that say where the level starts, and what happens to it at 0. */
final class Origin {
    static final Flag LEVEL = Flags.START_LEVEL;
    static final Flag PHASE = Flags.START_PHASE;
    static final Flag LAW = Flags.START_LAW;
    static final Flag PROCESS =
            Flag.choice("--process", "queue|walk", "Whether the level is held at 0 (the default) or unbounded");
    static final List<Flag> START_FLAGS = List.of(LEVEL, PHASE, LAW);
    static final List<Flag> FLAGS = List.of(LEVEL, PHASE, LAW, PROCESS);

    private final Start start;
    private final @Nullable PhaseChoice phase;
    private final LevelProcess process;

    Origin(Arguments arguments) {
        arguments.exclude(PHASE, LAW);
        double level = arguments.number(LEVEL, 0);
        start = arguments.has(LAW) ? Start.withLaw(level, arguments.list(LAW)) : Start.at(level);
        phase = arguments.has(PHASE) ? new PhaseChoice(arguments, PHASE) : null;
        process = arguments.choice(PROCESS, LevelProcess.class);
    }

    Start start(FluidModel model) {
        return phase == null ? start : Start.inPhase(start.level(), phase.in(model));
    }

    double level() {
        return start.level();
    }

    LevelProcess process() {
        return process;
    }

    Fluid applyTo(Fluid fluid) {
        return fluid.startingAt(start(fluid.model())).as(process);
    }
}
