package org.fluidflow.cli.internal.pipeline;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fluidflow.cli.internal.Commands;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Failure;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.Job;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.Execution;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.io.ModelDocument;
import org.jspecify.annotations.Nullable;

/** Answers jobs, one JSON object a line. */
final class Batch {
    static final int MAX_LINE_BYTES = 16 << 20;

    private static final List<String> KEYS = List.of("id", "command", "model", "flags");
    private static final List<Flag> OF_A_PROCESS = List.of(Flags.FORMAT, Flags.OUTPUT, Flags.PLOT);

    private final Path folder;
    private final Execution execution;

    /** Paths in the jobs start from {@code folder}. */
    Batch(Path folder, Execution execution) {
        this.folder = folder;
        this.execution = execution;
    }

    /** Null for a blank line. */
    @Nullable
    Reply answer(Lines.Line line) {
        String heading = "\"line\":" + line.number();
        List<String> files = List.of();
        try {
            String text = line.text().replaceFirst("^\uFEFF", "").strip();
            if (text.isEmpty()) {
                return null;
            }
            if (text.indexOf('\0') >= 0) {
                throw new InvalidInputException("it is not text in UTF-8; it may be in UTF-16");
            }
            Map<String, JsonText> fields = new JsonText(text).fields("a job");
            JsonText id = fields.get("id");
            if (id != null) {
                // Between tokens JSON allows a carriage return, at which many readers would end the line.
                heading = "\"id\":" + id.source().replace('\r', ' ') + "," + heading;
            }
            Job job = job(fields);
            JsonText model = required(fields, "model");
            if (model.isString()) {
                files = List.of(path(model).toString());
            }
            ModelDocument document = document(model);
            return Reply.of(
                    heading,
                    job.run(
                                    document.toModel(),
                                    document.warnings(),
                                    job.arguments().execution(execution))
                            .report());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError thrown) {
            Failure failure = Failure.of(thrown, files);
            return Reply.of(
                    heading, new Failure(failure.exitCode(), "line " + line.number() + ": " + failure.message()));
        }
    }

    private static Job job(Map<String, JsonText> fields) {
        for (String key : fields.keySet()) {
            if (!KEYS.contains(key)) {
                throw new InvalidInputException(
                        "a job has no key '" + key + "'; its keys are " + String.join(", ", KEYS));
            }
        }
        String name = required(fields, "command").text();
        List<String> words = List.of(name.split(" ", -1));
        ModelCommand command = Commands.ofModel(words);
        Syntax syntax = command.syntax();
        if (!syntax.name().equals(name)) {
            throw new InvalidInputException("command must be a name alone; the rest belongs in model and flags");
        }
        Arguments arguments = syntax.parse(words);
        Set<Flag> seen = new HashSet<>();
        JsonText flags = fields.getOrDefault("flags", new JsonText("{}"));
        for (Map.Entry<String, JsonText> entry : flags.fields("flags").entrySet()) {
            // The names of MATLAB's fields and of Python's keyword arguments cannot hold a dash.
            Flag flag = syntax.flag(entry.getKey().replaceFirst("^--", "").replace('_', '-'))
                    .orElseThrow(() -> new InvalidInputException(name + " has no flag '" + entry.getKey() + "'"));
            if (!seen.add(flag)) {
                throw new InvalidInputException(flag.name() + " is given twice");
            }
            arguments = with(arguments, flag, entry.getValue());
        }
        arguments.refuse("does not apply to a job, whose answer is a line of JSON", OF_A_PROCESS.toArray(new Flag[0]));
        return Job.of(command, arguments);
    }

    private static Arguments with(Arguments arguments, Flag flag, JsonText value) {
        if (flag.label().isEmpty()) {
            return switch (value.source()) {
                case "true" -> arguments.with(flag, "");
                case "false" -> arguments;
                default -> throw new InvalidInputException(flag.name() + " must be true or false");
            };
        }
        Collection<JsonText> items = value.isArray() ? value.members().values() : List.of(value);
        return arguments.with(flag, items.stream().map(JsonText::text).collect(Collectors.joining(",")));
    }

    private ModelDocument document(JsonText model) {
        if (model.isObject()) {
            return ModelDocument.parse(model.source(), "model", folder);
        }
        if (!model.isString()) {
            throw new InvalidInputException("model must be a JSON object, or the path of a model file");
        }
        return ModelDocument.read(path(model));
    }

    private Path path(JsonText model) {
        try {
            Path file = folder.resolve(model.text());
            // Reading a pipe could take the jobs that follow, or wait for ever.
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new InvalidInputException("model must name an ordinary file, not " + model.source());
            }
            return file;
        } catch (InvalidPathException wrong) {
            throw new InvalidInputException("model is not a file's name here: " + wrong.getReason(), wrong);
        }
    }

    private static JsonText required(Map<String, JsonText> fields, String key) {
        JsonText value = fields.get(key);
        if (value == null) {
            throw new InvalidInputException("a job needs the key '" + key + "'");
        }
        return value;
    }
}
