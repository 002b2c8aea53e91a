package org.fluidflow.cli.internal.commands;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidflow.cli.internal.call.Answer;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.NumberLists;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Start;
import org.fluidflow.models.simulation.SampleEstimate;
import org.fluidflow.models.simulation.Simulator;
import org.fluidflow.models.simulation.TransientQuery;
import org.fluidflow.models.simulation.TransientResult;

/** The question of {@link TransientCommand}, put to the simulator. */
public final class SimulateTransient implements ModelCommand {
    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "simulate transient",
                "Simulate the level, its minimum or its maximum at a time.",
                Flags.join(
                        Observed.FLAGS,
                        List.of(Observed.TAIL, Observed.MEAN, Observed.BY_PHASE, Flags.PLOT),
                        Sampling.FLAGS),
                "simulate transient examples/asset.yaml --time 10 --at 0:40:5 --start-phase 2");
    }

    @Override
    public Question question(Arguments arguments) {
        Observed observed = new Observed(arguments);
        Sampling sampling = new Sampling(arguments);
        if (observed.levels.length == 0 && !observed.mean) {
            throw new InvalidInputException("simulate transient needs --at or --mean");
        }
        Checks.between(
                "the number of horizons from --time and --stages", observed.horizons.rows(), 1, NumberLists.MAX_LENGTH);
        return fluid -> answer(observed, sampling, fluid.model());
    }

    private static Answer answer(Observed observed, Sampling sampling, FluidModel model) {
        Simulator simulator = sampling.simulator(model);
        Start start = observed.origin.start(model);
        TransientQuery query = observed.query(model);
        TransientResult result = simulator.transientLaw(start, observed.origin.process(), query);
        List<SampleEstimate> cdf = Sampling.flat(result.cdf());
        List<SampleEstimate> tail = Sampling.flat(result.tail());
        // The same seed draws the same paths again, so the phases' shares add up to the whole.
        List<List<SampleEstimate>> byPhase = IntStream.range(0, observed.byPhase ? model.phases() : 0)
                .mapToObj(phase -> Sampling.flat(simulator
                        .transientLaw(start, observed.origin.process(), query.andPhase(phase))
                        .cdf()))
                .toList();
        return sampling.answer(result.report(), cdf, report -> {
                    observed.addColumns(report);
                    if (!cdf.isEmpty()) {
                        Sampling.addColumns(report, "cdf", cdf);
                    }
                    if (observed.tail) {
                        Sampling.addColumns(report, "tail", tail);
                    }
                    if (observed.mean) {
                        Sampling.addColumns(
                                report,
                                "mean",
                                Sampling.flat(result.mean().stream()
                                        .map(mean -> Collections.nCopies(observed.rowsEach(), mean))
                                        .toList()));
                    }
                    Sampling.addColumns(report, "cdf", model.phaseNames(), byPhase);
                })
                .withPlot(() -> cdf.isEmpty()
                        ? observed.horizons.plot(
                                observed.title(), "level", List.of("mean"), Sampling.approximations(result.mean()))
                        : observed.plot(Sampling.approximations(observed.tail ? tail : cdf)));
    }
}
