package org.fluidflow.cli.internal;

import java.util.List;
import org.fluidflow.cli.internal.call.Command;
import org.fluidflow.cli.internal.call.Job;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.commands.CheckCommand;
import org.fluidflow.cli.internal.commands.ClosedFormCommand;
import org.fluidflow.cli.internal.commands.CompareCommand;
import org.fluidflow.cli.internal.commands.EscapeCommand;
import org.fluidflow.cli.internal.commands.ExpmCommand;
import org.fluidflow.cli.internal.commands.GenerateCommand;
import org.fluidflow.cli.internal.commands.PassageCommand;
import org.fluidflow.cli.internal.commands.ReturnCommand;
import org.fluidflow.cli.internal.commands.SimulateEscape;
import org.fluidflow.cli.internal.commands.SimulatePassage;
import org.fluidflow.cli.internal.commands.SimulatePaths;
import org.fluidflow.cli.internal.commands.SimulateReturn;
import org.fluidflow.cli.internal.commands.SimulateStationary;
import org.fluidflow.cli.internal.commands.SimulateTransient;
import org.fluidflow.cli.internal.commands.SizeCommand;
import org.fluidflow.cli.internal.commands.SolveCommand;
import org.fluidflow.cli.internal.commands.StationaryCommand;
import org.fluidflow.cli.internal.commands.TransientCommand;
import org.fluidflow.cli.internal.pipeline.BatchCommand;
import org.fluidflow.cli.internal.pipeline.CollectCommand;
import org.fluidflow.cli.internal.pipeline.SweepCommand;
import org.fluidflow.core.InvalidInputException;

/** The commands by name. Only the one that is named is loaded. */
public final class Commands {
    static final String SIMULATE = "simulate";

    /** In the order of the help. */
    static final List<String> NAMES = List.of(
            "transient",
            "stationary",
            "passage",
            "escape",
            "return",
            "closed-form",
            "size",
            "check",
            "solve",
            "expm",
            "compare",
            "generate",
            "simulate transient",
            "simulate stationary",
            "simulate passage",
            "simulate escape",
            "simulate return",
            "simulate paths",
            "batch",
            "sweep",
            "collect",
            "completion");

    private Commands() {}

    /** A call that puts a question to a model, such as {@code stationary --at 1}; it need not name the model. */
    public static Job job(List<String> words) {
        ModelCommand command = ofModel(words);
        return Job.of(command, command.syntax().parse(words));
    }

    /** The command that the first words name, which must be one that takes a model. */
    public static ModelCommand ofModel(List<String> words) {
        if (!(namedBy(words) instanceof ModelCommand command)) {
            throw new InvalidInputException("the command " + words.get(0) + " takes no model");
        }
        return command;
    }

    /** The command that the first word names, or the first two. */
    public static Command namedBy(List<String> words) {
        if (words.isEmpty()) {
            throw new InvalidInputException("name a command; see fluid --help");
        }
        boolean twoWords = words.get(0).equals(SIMULATE) && words.size() > 1;
        return named(twoWords ? SIMULATE + " " + words.get(1) : words.get(0));
    }

    static Command named(String name) {
        return switch (name) {
            case "transient" -> new TransientCommand();
            case "stationary" -> new StationaryCommand();
            case "passage" -> new PassageCommand();
            case "escape" -> new EscapeCommand();
            case "return" -> new ReturnCommand();
            case "closed-form" -> new ClosedFormCommand();
            case "size" -> new SizeCommand();
            case "check" -> new CheckCommand();
            case "solve" -> new SolveCommand();
            case "expm" -> new ExpmCommand();
            case "compare" -> new CompareCommand();
            case "generate" -> new GenerateCommand();
            case "simulate transient" -> new SimulateTransient();
            case "simulate stationary" -> new SimulateStationary();
            case "simulate passage" -> new SimulatePassage();
            case "simulate escape" -> new SimulateEscape();
            case "simulate return" -> new SimulateReturn();
            case "simulate paths" -> new SimulatePaths();
            case "batch" -> new BatchCommand();
            case "sweep" -> new SweepCommand();
            case "collect" -> new CollectCommand();
            case "completion" -> new CompletionCommand();
            default -> throw unknown(name);
        };
    }

    private static InvalidInputException unknown(String name) {
        boolean simulation = name.startsWith(SIMULATE);
        List<String> known = NAMES.stream()
                .filter(other -> !simulation || other.startsWith(SIMULATE))
                .map(other -> simulation ? other : other.split(" ", 2)[0])
                .distinct()
                .toList();
        return new InvalidInputException(
                "'" + name + "' is not a command; begin with one of " + String.join(", ", known));
    }
}
