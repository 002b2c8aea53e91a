package org.fluidflow.cli.internal;

import java.util.List;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Command;
import org.fluidflow.cli.internal.call.Console;
import org.fluidflow.cli.internal.call.Syntax;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Prints a shell's completion script. */
final class CompletionCommand implements Command {
    @Override
    public Syntax syntax() {
        return Syntax.of(
                "completion",
                "Print the completion script for bash and zsh.",
                List.of(),
                "completion > ~/.fluid-completion");
    }

    @Override
    public void run(Arguments arguments, Console console) {
        arguments.requireWellFormed();
        CommandSpec simulate = CommandSpec.create();
        CommandSpec root = CommandSpec.create()
                .name("fluid")
                .mixinStandardHelpOptions(true)
                .addSubcommand(Commands.SIMULATE, simulate);
        for (String name : Commands.NAMES) {
            String last = name.substring(name.indexOf(' ') + 1);
            (last.equals(name) ? root : simulate)
                    .addSubcommand(last, Commands.named(name).syntax().spec().name(last));
        }
        console.print(AutoComplete.bash("fluid", new CommandLine(root)));
    }
}
