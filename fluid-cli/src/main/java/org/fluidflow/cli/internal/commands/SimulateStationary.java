package org.fluidflow.cli.internal.commands;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.io.Column;
import org.fluidflow.io.Plot;
import org.fluidflow.io.Report;
import org.fluidflow.models.Feature;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Start;
import org.fluidflow.models.simulation.SampleEstimate;
import org.fluidflow.models.simulation.StationaryQuery;
import org.fluidflow.models.simulation.StationaryResult;

/** The question of {@link StationaryCommand}, put to the simulator. */
public final class SimulateStationary implements ModelCommand {
    private static final Flag JOINT =
            Flag.of("--and-level", "LIST", "Also the joint cdf of both levels, with the other one at these values.");
    private static final Flag RUN_LENGTH =
            Flag.of("--run-length", "T", "Observe each of the 32 runs for this time, in place of --paths.");

    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "simulate stationary",
                "Simulate the long run of the queue, or of its second level.",
                Flags.join(
                        List.of(
                                Observed.AT,
                                Observed.BY_PHASE,
                                StationaryCommand.OF,
                                StationaryCommand.CYCLE_TIME,
                                JOINT,
                                RUN_LENGTH,
                                Flags.PLOT),
                        Origin.START_FLAGS,
                        Sampling.FLAGS),
                "simulate stationary examples/dam.yaml --at 10,50 --confidence 0.99",
                "simulate stationary examples/tandem.yaml --of second --at 0.5,2");
    }

    @Override
    public Question question(Arguments arguments) {
        arguments.requireFor(Observed.AT, Observed.BY_PHASE, JOINT, Flags.PLOT);
        arguments.exclude(RUN_LENGTH, Sampling.PATHS);
        double[] levels = arguments.listOrEmpty(Observed.AT);
        double[] others = Arrays.stream(arguments.listOrEmpty(JOINT)).distinct().toArray();
        boolean ofSecond = arguments.choice(StationaryCommand.OF).equals("second");
        boolean byPhase = arguments.has(Observed.BY_PHASE);
        StationaryQuery query = query(
                arguments,
                (ofSecond ? StationaryQuery.ofSecondLevel(levels) : StationaryQuery.ofLevel(levels))
                        .jointlyWith(others));
        Origin origin = Origin.START_FLAGS.stream().anyMatch(arguments::has) ? new Origin(arguments) : null;
        Sampling sampling = new Sampling(arguments);
        return fluid -> {
            FluidModel model = fluid.model();
            StationaryResult result =
                    sampling.simulator(model).stationary(origin == null ? query : query.from(origin.start(model)));
            return sampling.answer(result.report(), result.cdf(), report -> {
                        if (levels.length > 0) {
                            report.column(Column.ofNumbers("level", levels));
                            Sampling.addColumns(report, "cdf", result.cdf());
                            Sampling.addColumns(report, "tail", result.tail());
                            Sampling.addColumns(report, "jointCdf", Tables.labels(others), result.jointCdf());
                        }
                        if (byPhase) {
                            Sampling.addColumns(report, "cdf", model.phaseNames(), result.cdfByPhase());
                            Sampling.addColumns(report, "tail", model.phaseNames(), result.tailByPhase());
                        }
                        addNumbers(report, result, model.has(Feature.CAPACITY) && !ofSecond);
                    })
                    .withDetails(diagnostics -> diagnostics
                            .number("runLength", result.runLength(), 6)
                            .number("warmUp", result.warmUp(), 6))
                    .withPlot(() -> plot(levels, result.tail()));
        };
    }

    /** The long run forgets its start. */
    @Override
    public Optional<Start> defaultStart(Arguments arguments) {
        return Optional.empty();
    }

    private static StationaryQuery query(Arguments arguments, StationaryQuery plain) {
        StationaryQuery query = arguments.has(RUN_LENGTH) ? plain.withRunLength(arguments.number(RUN_LENGTH)) : plain;
        return arguments.has(StationaryCommand.CYCLE_TIME)
                ? query.atCycleTime(arguments.number(StationaryCommand.CYCLE_TIME))
                : query;
    }

    private static void addNumbers(Report.Builder report, StationaryResult result, boolean bounded) {
        Sampling.addNumber(report, "mean", result.mean());
        Sampling.addNumber(report, "variance", result.variance());
        Sampling.addNumber(report, "massAtZero", result.massAtZero());
        if (bounded) {
            Sampling.addNumber(report, "massAtCapacity", result.massAtCapacity());
            Sampling.addNumber(report, "lossRate", result.lossRate());
        }
    }

    private static Plot plot(double[] levels, List<SampleEstimate> tail) {
        List<Approximations> curves = List.of(
                Sampling.approximations(tail),
                Approximations.exact(Tables.numbers(tail, SampleEstimate::lower)),
                Approximations.exact(Tables.numbers(tail, SampleEstimate::upper)));
        return Curves.of(
                Plot.of("The simulated long-run tail", "level x", "P[above x]").withLogY(),
                curves.size(),
                List.of("estimate", "low", "high")::get,
                levels,
                curves::get);
    }
}
