package org.fluidflow.cli.internal.call;

import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * What a command takes. Its picocli model is built in code, since reading annotations is slow in a cold process.
 *
 * @param examples calls, without the program's name
 */
public record Syntax(String name, String summary, List<Flag> flags, List<String> examples) {
    private static final int HELP_WIDTH = 100;

    public static Syntax of(String name, String summary, List<Flag> flags, String... examples) {
        return new Syntax(name, summary, flags, List.of(examples));
    }

    /** For a command that takes a model, these flags and the common ones. */
    public static Syntax ofModel(String name, String summary, List<Flag> flags, String... examples) {
        return of(name, summary, Flags.join(List.of(Flags.MODEL), flags, Flags.COMMON), examples);
    }

    /** Parses a call that begins with the command's name. A fault is kept for {@link Arguments#requireWellFormed}. */
    public Arguments parse(List<String> words) {
        CommandSpec spec = spec();
        spec.parser().collectErrors(true).expandAtFiles(false).posixClusteredShortOptionsAllowed(false);
        List<String> rest = words.subList(name.contains(" ") ? 2 : 1, words.size());
        ParseResult parsed = new CommandLine(spec).parseArgs(rest.toArray(new String[0]));
        Map<String, String> given = new HashMap<>();
        for (OptionSpec option : parsed.matchedOptions()) {
            if (!option.typeInfo().isBoolean()) {
                option.originalStringValues().forEach(value -> given.put(option.longestName(), value));
            } else if (Boolean.TRUE.equals(option.getValue())) {
                given.put(option.longestName(), "");
            }
        }
        for (PositionalParamSpec operand : parsed.matchedPositionals()) {
            given.put(operand.paramLabel(), operand.originalStringValues().get(0));
        }
        return new Arguments(
                this,
                rest,
                given,
                parsed.errors().isEmpty() ? "" : describe(parsed.errors().get(0)));
    }

    /** The flag whose name is this one after two dashes. */
    public Optional<Flag> flag(String bareName) {
        return flags.stream()
                .filter(flag -> flag.name().equals("--" + bareName))
                .findFirst();
    }

    private String describe(Exception fault) {
        String cause = String.valueOf(fault.getMessage());
        if (fault instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            cause = name + (unmatched.isUnknownOption() ? " has no flag '" : " does not expect the word '") + word
                    + "'";
        }
        return cause + "; see fluid " + name + " --help";
    }

    /** A new picocli model of the command. */
    public CommandSpec spec() {
        CommandSpec spec = CommandSpec.create().name("fluid " + name);
        for (Flag flag : flags) {
            Class<?> type =
                    flag.label().isEmpty() ? boolean.class : flag.label().equals(Flag.FILE) ? File.class : String.class;
            List<String> candidates = flag.choices().isEmpty() ? null : flag.choices();
            if (flag.isOperand()) {
                spec.addPositional(PositionalParamSpec.builder()
                        .index("0")
                        .arity("0..1")
                        .paramLabel(flag.name())
                        .hideParamSyntax(true)
                        .type(type)
                        .completionCandidates(candidates)
                        .description(flag.help())
                        .build());
            } else {
                spec.addOption(OptionSpec.builder(flag.name())
                        .paramLabel(flag.label())
                        .type(type)
                        .completionCandidates(candidates)
                        .description(flag.help())
                        .build());
            }
        }
        return spec.addOption(OptionSpec.builder("-h", Flags.HELP.name())
                .usageHelp(true)
                .description(Flags.HELP.help())
                .build());
    }

    public String help() {
        CommandSpec spec = spec();
        String operand = flags.isEmpty() ? "" : " " + flags.get(0).name() + " [flags]";
        spec.parser().separator(" ");
        spec.usageMessage()
                .customSynopsis("fluid " + name + operand)
                .description(summary, "")
                .sortOptions(false)
                .width(HELP_WIDTH)
                .longOptionsMaxWidth(24);
        StringBuilder text = new StringBuilder(new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF));
        if (flags.stream().anyMatch(flag -> flag.label().equals("LIST"))) {
            text.append("\nA LIST is 1,2.5,4 or FROM:TO:COUNT, with both ends included.\n");
        }
        text.append("\nExamples:\n");
        examples.forEach(example -> text.append("  fluid ").append(example).append('\n'));
        return text.toString();
    }
}
