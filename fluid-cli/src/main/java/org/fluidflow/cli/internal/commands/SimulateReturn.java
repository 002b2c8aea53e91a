package org.fluidflow.cli.internal.commands;

import java.util.List;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.simulation.ExponentialStart;
import org.fluidflow.models.simulation.ReturnResult;
import org.fluidflow.models.simulation.Simulator;

/** First returns: Ψ(s, t) of a cycle, or the first level when the second level returns to 0. */
public final class SimulateReturn implements ModelCommand {
    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "simulate return",
                "Simulate the first return of a cycle, or of the second level.",
                Flags.join(ReturnFlags.FLAGS, Sampling.STOPPED_FLAGS),
                "simulate return examples/day-night.yaml --cycle-time 6 --time 0:24:5 --start-phase 1",
                "simulate return examples/reward.yaml --of second --at 0,1 --start-phase drought");
    }

    @Override
    public Question question(Arguments arguments) {
        ReturnFlags flags = new ReturnFlags(arguments);
        Sampling sampling = new Sampling(arguments);
        return fluid -> {
            ReturnResult result = run(flags, sampling.simulator(fluid.model()), fluid.model());
            List<String> phases = fluid.model().phaseNames();
            return sampling.answer(result.report(), Sampling.flat(result.cdfByPhase()), report -> {
                        report.column(flags.boundsColumn());
                        Sampling.addColumns(report, "cdf", phases, result.cdfByPhase());
                        Sampling.addNumber(report, "probability", result.probability());
                        Sampling.addVector(report, "probabilityByPhase", result.probabilityByPhase(), phases);
                    })
                    .withDetails(Sampling.details(result.cutoff()))
                    .withPlot(() -> flags.plot(
                            phases,
                            phase -> Sampling.approximations(result.cdfByPhase().get(phase))));
        };
    }

    private static ReturnResult run(ReturnFlags flags, Simulator simulator, FluidModel model) {
        if (!flags.ofSecond) {
            return simulator.cycleReturn(
                    flags.origin.start(model), flags.origin.process(), flags.cycleTime, flags.bounds);
        }
        ReturnFlags.RandomStart start = flags.random;
        return start == null
                ? simulator.secondLevelReturn(flags.origin.start(model), flags.bounds)
                : simulator.secondLevelReturn(
                        ExponentialStart.of(start.atoms(), start.weights(), start.decay()), flags.bounds);
    }
}
