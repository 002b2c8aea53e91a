package org.fluidflow.cli.internal.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Command;
import org.fluidflow.cli.internal.call.Console;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.Execution;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.io.internal.Messages;

/** Answers a stream of jobs in one process. */
public final class BatchCommand implements Command {
    private static final Flag JOBS = Flag.of(
            "JOBS", Flag.FILE, "One JSON object a line, with command, model, flags and id. Default: standard input.");

    @Override
    public Syntax syntax() {
        return Syntax.of(
                "batch",
                "Answer JSON Lines jobs in order, each at once.",
                List.of(JOBS, Flags.THREADS, Flags.BACKEND),
                "batch examples/pipelines/jobs.jsonl");
    }

    @Override
    public void run(Arguments arguments, Console console) {
        arguments.requireWellFormed();
        Execution execution = arguments.execution(Console.defaultExecution());
        Path file = arguments.has(JOBS) && !arguments.text(JOBS).equals("-") ? arguments.path(JOBS) : null;
        Path parent = file != null && Files.isRegularFile(file) && !file.startsWith("/dev") ? file.getParent() : null;
        Batch batch = new Batch(parent == null ? Path.of("") : parent, execution);
        try (InputStream in = file == null ? System.in : Files.newInputStream(file)) {
            Lines lines = new Lines(in, Batch.MAX_LINE_BYTES);
            long failed = 0;
            for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
                Reply reply = batch.answer(line);
                if (reply != null) {
                    console.print(reply.line());
                    failed += reply.failed() ? 1 : 0;
                }
            }
            if (failed > 0) {
                console.tell("warning: " + failed + " of the jobs failed; their lines say why");
            }
        } catch (IOException failure) {
            throw new InvalidInputException("the jobs cannot be read: " + Messages.reason(failure), failure);
        }
    }
}
