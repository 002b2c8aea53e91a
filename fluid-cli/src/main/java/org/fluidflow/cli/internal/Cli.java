package org.fluidflow.cli.internal;

import java.util.List;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Command;
import org.fluidflow.cli.internal.call.Console;
import org.fluidflow.cli.internal.call.Failure;
import org.fluidflow.cli.internal.call.Flags;

/** Runs one call of the command line in this process. */
public final class Cli {
    private Cli() {}

    /** Runs the call, reports any failure on the console, and gives the exit code. */
    public static int run(List<String> words, Console console) {
        List<String> files = List.of();
        try {
            if (Overview.answers(words, console)) {
                return 0;
            }
            Command command = Commands.namedBy(words);
            Arguments arguments = command.syntax().parse(words);
            files = arguments.files();
            if (arguments.has(Flags.HELP)) {
                console.print(command.syntax().help());
            } else {
                command.run(arguments, console);
            }
            return 0;
        } catch (RuntimeException | Error thrown) {
            Failure failure = Failure.of(thrown, files);
            if (failure.exitCode() != Failure.CLOSED_PIPE) {
                console.tell(failure.message());
            }
            return failure.exitCode();
        }
    }
}
