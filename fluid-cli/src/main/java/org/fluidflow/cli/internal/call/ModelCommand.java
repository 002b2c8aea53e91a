package org.fluidflow.cli.internal.call;

import org.fluidflow.core.Execution;
import org.fluidflow.io.ModelDocument;

/** A command that puts a question to a model. */
public interface ModelCommand extends Command {
    /** Reads and checks the flags. What they mean for a model is left to the question. */
    Question question(Arguments arguments);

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
