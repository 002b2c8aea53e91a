package org.fluidflow.cli.internal.commands;

import java.util.List;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.simulation.EscapeResult;

/** The question of {@link EscapeCommand}, put to the simulator. */
public final class SimulateEscape implements ModelCommand {
    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "simulate escape",
                "Simulate the first exit from an interval.",
                Flags.join(EscapeCommand.FLAGS, Sampling.STOPPED_FLAGS),
                "simulate escape examples/asset.yaml --lower -5 --upper 10");
    }

    @Override
    public Question question(Arguments arguments) {
        EscapeCommand.Asked asked = EscapeCommand.Asked.of(arguments);
        Sampling sampling = new Sampling(arguments);
        return fluid -> {
            FluidModel model = fluid.model();
            EscapeResult result = sampling.simulator(model)
                    .escape(asked.origin().start(model), asked.lower(), asked.upper(), asked.s());
            return sampling.answer(result.report(), List.of(result.lower(), result.upper()), report -> {
                        Sampling.addNumber(report, "lower", result.lower());
                        Sampling.addNumber(report, "upper", result.upper());
                        Sampling.addNumber(report, "meanTime", result.meanTime());
                        Sampling.addVector(report, "lowerByPhase", result.lowerByPhase(), model.phaseNames());
                        Sampling.addVector(report, "upperByPhase", result.upperByPhase(), model.phaseNames());
                    })
                    .withDetails(Sampling.details(result.cutoff()));
        };
    }
}
