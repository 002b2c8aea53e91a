package org.fluidflow.cli.internal.commands;

import java.util.List;
import java.util.stream.Stream;
import org.fluidflow.ModelSummary;
import org.fluidflow.cli.internal.call.Answer;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.Feature;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Segment;

/** Validates a model, and describes it. */
public final class CheckCommand implements ModelCommand {
    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "check",
                "Validate a model; give its phases by sign, drift and stability.",
                List.of(),
                "check examples/asset.yaml");
    }

    @Override
    public Question question(Arguments arguments) {
        return fluid -> {
            FluidModel model = fluid.model();
            // Such a model is valid, but only the simulator takes it.
            boolean simulatedOnly =
                    model.has(Feature.CYCLE) && (model.has(Feature.REGIMES) || model.has(Feature.JUMPS));
            ModelSummary summary = simulatedOnly ? null : fluid.summary();
            return Answer.of("direct", List.of(), report -> {
                report.integer("phases", model.phases())
                        .texts(
                                "keys",
                                Stream.of(Feature.values())
                                        .filter(model::has)
                                        .map(Feature::key)
                                        .toList());
                if (model.has(Feature.CAPACITY)) {
                    report.number("capacity", model.capacity());
                }
                if (model.has(Feature.CYCLE)) {
                    report.number("period", Vectors.sum(Tables.numbers(model.cycle(), Segment::duration)));
                }
                if (summary != null) {
                    report.texts("rising", PhaseChoice.names(model, summary.rising()))
                            .texts("falling", PhaseChoice.names(model, summary.falling()))
                            .texts("resting", PhaseChoice.names(model, summary.resting()));
                    Tables.addDrift(report, summary);
                    report.flag("stable", summary.stable());
                }
            });
        };
    }
}
