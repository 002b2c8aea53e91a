package org.fluidflow.cli.internal.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fluidflow.Fluid;
import org.fluidflow.core.Execution;
import org.fluidflow.io.Report;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Start;

/**
 * A call whose flags have been read and checked, and which can then be put to any number of models on any threads.
 * It prints nothing. The flags that concern the process are left to the caller: see {@link Arguments#execution} and
 * {@link Output#of}.
 */
public final class Job {
    private final Arguments arguments;
    private final Question question;
    private final OptionalDouble tolerance;
    private final Optional<Start> defaultStart;

    private Job(Arguments arguments, Question question, Optional<Start> defaultStart) {
        this.defaultStart = defaultStart;
        this.arguments = arguments;
        this.question = question;
        tolerance = arguments.tolerance();
    }

    public static Job of(ModelCommand command, Arguments arguments) {
        arguments.requireWellFormed();
        return new Job(arguments, command.question(arguments), command.defaultStart(arguments));
    }

    public Arguments arguments() {
        return arguments;
    }

    public Report report(FluidModel model, Execution execution) {
        return run(model, model.warnings(), execution).report();
    }

    /** Answers for a model whose reading gave these warnings. */
    public Result run(FluidModel model, List<String> warnings, Execution execution) {
        Fluid fluid = Fluid.of(model);
        List<String> all = new ArrayList<>(warnings);
        defaultStart.ifPresent(start -> all.addAll(start.warnings(model)));
        return Result.timed(
                execution,
                all,
                () -> question.answer(tolerance.isPresent() ? fluid.withTolerance(tolerance.getAsDouble()) : fluid));
    }
}
