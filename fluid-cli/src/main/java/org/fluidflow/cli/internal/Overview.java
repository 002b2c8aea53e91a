package org.fluidflow.cli.internal;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fluidflow.Fluid;
import org.fluidflow.cli.internal.call.Console;
import org.fluidflow.core.Backend;

/** The calls that name no command: the help and the version. */
final class Overview {
    private static final String ENDING = """

            A LIST is 1,2.5,4 or FROM:TO:COUNT. A phase is its name, or its number from 1.
            fluid COMMAND --help gives a command's flags, and fluid --version the kernels in use.

            Examples:
              fluid check examples/asset.yaml
              fluid transient examples/asset.yaml --time 10 --stages 1000000 --at 0:40:21 --start-phase 2
              fluid stationary examples/multiplexer.yaml --at 0:20:21 --overflow 1e-12 --plot tail.png
              fluid simulate stationary examples/dam.yaml --at 10,50 --format json

            Exit codes: 0 answered; 2 the call or the model is wrong, or has no such answer; 3 no convergence.
            """;

    private Overview() {}

    /** Prints the answer if the call is one of these. */
    static boolean answers(List<String> words, Console console) {
        switch (String.join(" ", words)) {
            case "--version", "-V" -> console.print(version());
            case "--help", "-h", "help" -> console.print(help(""));
            case "simulate --help", "simulate -h", "help simulate" -> console.print(help(Commands.SIMULATE));
            default -> {
                if (words.isEmpty() || !words.get(0).equals("help")) {
                    return false;
                }
                console.print(Commands.namedBy(words.subList(1, words.size()))
                        .syntax()
                        .help());
            }
        }
        return true;
    }

    private static String version() {
        String number =
                Objects.requireNonNullElse(Overview.class.getPackage().getImplementationVersion(), "(unpackaged)");
        return "fluid " + number + "\nkernels: " + Fluid.describe(Backend.AUTO) + "\nthreads: "
                + Console.grantedThreads() + "\njava: " + System.getProperty("java.version") + "\n";
    }

    private static String help(String prefix) {
        StringBuilder text = new StringBuilder(
                "Usage: fluid COMMAND MODEL [flags]\nSolves Markov-modulated fluid models.\n\nCommands:\n");
        for (String name : Commands.NAMES) {
            if (name.startsWith(prefix)) {
                text.append(String.format(
                        Locale.ROOT,
                        "  %-21s%s\n",
                        name,
                        Commands.named(name).syntax().summary()));
            }
        }
        return text.append(ENDING).toString();
    }
}
