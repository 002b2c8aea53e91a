package org.fluidflow.cli.internal.commands;

import java.util.List;
import java.util.function.BiFunction;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.io.Column;
import org.fluidflow.io.Plot;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.simulation.ExponentialStart;
import org.fluidflow.models.simulation.ReturnResult;
import org.fluidflow.models.simulation.Simulator;

/** First returns: Ψ(s, t) of a cycle, or the first level when the second level returns to 0. */
public final class SimulateReturn implements ModelCommand {
    private static final Flag OF = Flag.choice(
            "--of",
            "level|second",
            "What returns: the level of a cycle to its start (the default), or the second level to 0");
    private static final Flag CYCLE_TIME = StationaryCommand.CYCLE_TIME.withHelp(
            "Of the level: the s of Psi(s, t), the cycle time at the start. Default: 0.");
    private static final Flag TIME =
            Horizons.TIME.withHelp("Of the level: the t of Psi(s, t), bounds on the cycle time at the return.");
    private static final Flag AT = Observed.AT.withHelp("Of the second: bounds on the first level at the return.");
    private static final Flag ATOMS =
            Flag.of("--start-atoms", "LIST", "Of the second, from a random first level: each phase's mass at 0.");
    private static final Flag WEIGHTS =
            Flag.of("--start-weights", "LIST", "Each phase's mass above 0, which is spread exponentially.");
    private static final Flag DECAY = Flag.of("--start-decay", "R", "The rate of that exponential law.");

    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "simulate return",
                "Simulate the first return of a cycle, or of the second level.",
                Flags.join(
                        List.of(OF, CYCLE_TIME, TIME, AT),
                        Origin.FLAGS,
                        List.of(ATOMS, WEIGHTS, DECAY, Flags.PLOT),
                        Sampling.STOPPED_FLAGS),
                "simulate return examples/day-night.yaml --cycle-time 6 --time 0:24:5 --start-phase 1",
                "simulate return examples/reward.yaml --of second --at 0,1 --start-phase drought");
    }

    @Override
    public Question question(Arguments arguments) {
        boolean ofSecond = arguments.choice(OF).equals("second");
        double[] bounds = arguments.list(ofSecond ? AT : TIME);
        BiFunction<Simulator, FluidModel, ReturnResult> run =
                ofSecond ? ofSecond(arguments, bounds) : ofCycle(arguments, bounds);
        Sampling sampling = new Sampling(arguments);
        return fluid -> {
            ReturnResult result = run.apply(sampling.simulator(fluid.model()), fluid.model());
            List<String> phases = fluid.model().phaseNames();
            return sampling.answer(result.report(), Sampling.flat(result.cdfByPhase()), report -> {
                        report.column(Column.ofNumbers(ofSecond ? "level" : "time", bounds));
                        Sampling.addColumns(report, "cdf", phases, result.cdfByPhase());
                        Sampling.addNumber(report, "probability", result.probability());
                        Sampling.addVector(report, "probabilityByPhase", result.probabilityByPhase(), phases);
                    })
                    .withDetails(Sampling.details(result.cutoff()))
                    .withPlot(() -> Curves.of(
                            Plot.of(
                                    "The first return, by phase",
                                    ofSecond ? "first level x" : "cycle time x",
                                    "P[at most x, phase]"),
                            phases.size(),
                            phases::get,
                            bounds,
                            (phase, k) -> result.cdfByPhase().get(phase).get(k).value()));
        };
    }

    private static BiFunction<Simulator, FluidModel, ReturnResult> ofCycle(Arguments arguments, double[] times) {
        arguments.refuse("needs --of second", AT, ATOMS, WEIGHTS, DECAY);
        Origin origin = new Origin(arguments);
        double s = arguments.number(CYCLE_TIME, 0);
        return (simulator, model) -> simulator.cycleReturn(origin.start(model), origin.process(), s, times);
    }

    private static BiFunction<Simulator, FluidModel, ReturnResult> ofSecond(Arguments arguments, double[] levels) {
        arguments.refuse("cannot go with --of second", CYCLE_TIME, TIME, Origin.PROCESS);
        arguments.requireFor(WEIGHTS, ATOMS, DECAY);
        arguments.exclude(WEIGHTS, Origin.LEVEL, Origin.PHASE, Origin.LAW);
        if (!arguments.has(WEIGHTS)) {
            Origin origin = new Origin(arguments);
            return (simulator, model) -> simulator.secondLevelReturn(origin.start(model), levels);
        }
        double[] weights = arguments.list(WEIGHTS);
        ExponentialStart start = ExponentialStart.of(
                arguments.has(ATOMS) ? arguments.list(ATOMS) : new double[weights.length],
                weights,
                arguments.number(DECAY));
        return (simulator, model) -> simulator.secondLevelReturn(start, levels);
    }
}
