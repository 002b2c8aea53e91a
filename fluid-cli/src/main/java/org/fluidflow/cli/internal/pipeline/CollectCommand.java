package org.fluidflow.cli.internal.pipeline;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Command;
import org.fluidflow.cli.internal.call.Console;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.Output;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.io.OutputFiles;

/** Joins the shards of a stored sweep, as one stored sweep or as a table. */
public final class CollectCommand implements Command {
    static final Flag FORMAT =
            Flag.choice("--format", "json|csv", "JSON Lines, or a table; the suffix csv of --output sets it too");

    private static final Flag FILES = Flag.of("FILES", "FILES", "What fluid sweep stored: one file for each shard.");
    private static final Flag OUTPUT = Flags.OUTPUT.withHelp("Write the result here.");

    @Override
    public Syntax syntax() {
        return Syntax.of(
                "collect",
                "Join a sweep's shards, or make a table of it.",
                List.of(FILES, FORMAT, OUTPUT),
                "collect stages.jsonl --output stages.csv");
    }

    @Override
    public void run(Arguments call, Console console) {
        Words words = new Words(call.words());
        Arguments arguments = words.take(syntax(), FORMAT, OUTPUT);
        List<Path> files = new ArrayList<>();
        for (String word : words.rest()) {
            if (word.startsWith("--")) {
                throw new InvalidInputException("collect has no flag '" + word + "'; see fluid collect --help");
            }
            files.add(arguments.with(FILES, word).path(FILES));
        }
        if (files.isEmpty()) {
            throw new InvalidInputException("collect needs the files of a sweep; see fluid collect --help");
        }
        requireDestination(arguments, files);
        deliver(arguments, files, console).warn(console);
    }

    static boolean wantsCsv(Arguments arguments) {
        String name = arguments.has(OUTPUT) ? arguments.text(OUTPUT).toLowerCase(Locale.ROOT) : "";
        if (name.endsWith(".mat") || name.endsWith(".npz")) {
            throw new InvalidInputException("--output: a sweep is written as JSON Lines or as CSV");
        }
        return arguments.has(FORMAT) ? arguments.choice(FORMAT).equals("csv") : name.endsWith(".csv");
    }

    static void requireDestination(Arguments arguments, List<Path> inputs) {
        if (arguments.has(OUTPUT)) {
            Path output = arguments.path(OUTPUT);
            OutputFiles.requireWritable(output);
            if (inputs.stream().anyMatch(input -> Output.isSame(input, output))) {
                throw new InvalidInputException("--output names an input file, which would be lost");
            }
        }
    }

    /** Reads the files twice, so that nothing is written unless all is well, and a table knows its columns. */
    static RowCounts deliver(Arguments arguments, List<Path> files, Console console) {
        boolean csv = wantsCsv(arguments);
        SweepTable table = new SweepTable();
        RowCounts counts = new RowCounts();
        try (Shards shards = new Shards(files)) {
            for (Reply row = shards.next(); row != null; row = shards.next()) {
                counts.add(row);
                if (csv) {
                    table.note(FlatPoint.of(row));
                }
            }
        }
        OutputFiles.Content content = out -> {
            try (Shards shards = new Shards(files)) {
                out.write((csv ? table.heading() : shards.header().line()).getBytes(StandardCharsets.UTF_8));
                for (Reply row = shards.next(); row != null; row = shards.next()) {
                    out.write(csv ? table.lines(FlatPoint.of(row)).getBytes(StandardCharsets.UTF_8) : row.bytes());
                }
            }
        };
        if (arguments.has(OUTPUT)) {
            OutputFiles.write(arguments.path(OUTPUT), content);
        } else {
            console.print(content);
        }
        return counts;
    }
}
