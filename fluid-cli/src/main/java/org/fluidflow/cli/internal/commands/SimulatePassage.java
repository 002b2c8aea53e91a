package org.fluidflow.cli.internal.commands;

import java.util.List;
import org.fluidflow.cli.internal.call.Answer;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.models.Start;
import org.fluidflow.models.simulation.PassageQuery;
import org.fluidflow.models.simulation.PassageResult;
import org.fluidflow.models.simulation.SampleEstimate;
import org.fluidflow.models.simulation.Simulator;

/** The question of {@link PassageCommand}, put to the simulator. */
public final class SimulatePassage implements ModelCommand {
    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "simulate passage",
                "Simulate the time until the level passes a given one.",
                Flags.join(PassageCommand.FLAGS, Sampling.STOPPED_FLAGS),
                "simulate passage examples/reward.yaml --clock second --to 0 --start-phase 1 --time 2,10");
    }

    @Override
    public Question question(Arguments arguments) {
        PassageCommand.Asked asked = PassageCommand.Asked.of(arguments);
        Sampling sampling = new Sampling(arguments);
        Horizons horizons = asked.horizons();
        PassageQuery byTime = PassageQuery.to(asked.target()).withMoments(asked.moments());
        PassageQuery plain = asked.bySecondLevel() ? byTime.bySecondLevel() : byTime;
        List<PassageQuery> queries = horizons == null
                ? List.of(plain)
                : horizons.each(stages ->
                        (stages == Horizons.EXACT ? plain : plain.withStages(stages)).withTimes(horizons.times()));
        return fluid -> {
            Simulator simulator = sampling.simulator(fluid.model());
            Start start = asked.origin().start(fluid.model());
            List<PassageResult> results = queries.stream()
                    .map(query -> simulator.passage(start, asked.origin().process(), query))
                    .toList();
            PassageResult first = results.get(0);
            List<SampleEstimate> cdf =
                    Sampling.flat(results.stream().map(PassageResult::cdf).toList());
            Answer answer = sampling.answer(
                            results.stream().map(PassageResult::report).toList(),
                            Sampling.flat(List.of(cdf, List.of(first.probability()))),
                            report -> {
                                if (horizons != null) {
                                    horizons.addColumns(report, 1);
                                    Sampling.addColumns(report, "cdf", cdf);
                                }
                                Sampling.addNumber(report, "probability", first.probability());
                                if (asked.moments() > 0) {
                                    Sampling.addVector(report, "moments", first.moments(), List.of());
                                }
                            })
                    .withDetails(Sampling.details(first.cutoff()));
            return horizons == null
                    ? answer
                    : answer.withPlot(() -> horizons.plot(
                            asked.title(), "P[passed by then]", List.of("cdf"), Sampling.approximations(cdf)));
        };
    }
}
