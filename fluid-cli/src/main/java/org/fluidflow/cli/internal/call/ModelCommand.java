package org.fluidflow.cli.internal.call;

import java.util.Optional;
import java.util.stream.Stream;
import org.fluidflow.core.Execution;
import org.fluidflow.io.ModelDocument;
import org.fluidflow.models.Start;

/** A command that puts a question to a model. */
public interface ModelCommand extends Command {
    /** Reads and checks the flags. What they mean for a model is left to the question. */
    Question question(Arguments arguments);

    /** The start that a call leaves to the phases' stationary law, if its answer depends on one. */
    default Optional<Start> defaultStart(Arguments arguments) {
        // By name, since a record's own equals takes a cold process long to link.
        boolean byDefault = syntax().flag("start-phase").isPresent()
                && Stream.of(Flags.START_PHASE, Flags.START_LAW, Flags.START_WEIGHTS)
                        .noneMatch(arguments::has);
        return byDefault ? Optional.of(Start.at(arguments.number(Flags.START_LEVEL, 0))) : Optional.empty();
    }

    @Override
    default void run(Arguments arguments, Console console) {
        Job job = Job.of(this, arguments);
        Output output = Output.of(arguments);
        Execution execution = arguments.execution(Console.defaultExecution());
        ModelDocument document = ModelDocument.read(arguments.path(Flags.MODEL));
        output.deliver(
                console.watch(execution, watched -> job.run(document.toModel(), document.warnings(), watched)),
                console);
    }
}
