package org.fluidflow.cli.internal.call;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.io.OutputFiles;
import org.fluidflow.io.Plot;
import org.fluidflow.io.Report;
import org.jspecify.annotations.Nullable;

/** Where a call's result and its plot go. They are checked before the work starts. */
public final class Output {
    private final Report.Format format;
    private final @Nullable Path file;
    private final @Nullable Path picture;

    private Output(Report.Format format, @Nullable Path file, @Nullable Path picture) {
        this.format = format;
        this.file = file;
        this.picture = picture;
    }

    public static Output of(Arguments arguments) {
        Path file = destination(arguments, Flags.OUTPUT);
        Path picture = destination(arguments, Flags.PLOT);
        if (picture != null) {
            Plot.Format.of(picture);
            if (file != null && isSame(file, picture)) {
                throw new InvalidInputException("--output and --plot name the same file");
            }
        }
        Report.Format named = file == null ? Report.Format.TABLE : formatOf(file);
        Report.Format format =
                arguments.has(Flags.FORMAT) ? arguments.choice(Flags.FORMAT, Report.Format.class) : named;
        if (isBinary(format) && file == null) {
            throw new InvalidInputException(
                    "--format " + arguments.text(Flags.FORMAT) + " is not text, so it needs --output");
        }
        if (isBinary(named) && format != named) {
            throw new InvalidInputException(
                    "--format " + arguments.text(Flags.FORMAT) + " contradicts the name " + file);
        }
        return new Output(format, file, picture);
    }

    private static @Nullable Path destination(Arguments arguments, Flag flag) {
        if (!arguments.has(flag)) {
            return null;
        }
        Path file = arguments.path(flag);
        OutputFiles.requireWritable(file);
        File input = new File(arguments.files().get(0));
        if (input.isFile() && isSame(file, input.toPath())) {
            throw new InvalidInputException(flag.name() + " names the input file, which would be lost");
        }
        return file;
    }

    public static boolean isSame(Path first, Path second) {
        try {
            return Files.isSameFile(first.toAbsolutePath(), second.toAbsolutePath());
        } catch (IOException absent) {
            return first.toAbsolutePath()
                    .normalize()
                    .equals(second.toAbsolutePath().normalize());
        }
    }

    private static Report.Format formatOf(Path file) {
        for (Report.Format format : Report.Format.values()) {
            if (file.toString().toUpperCase(Locale.ROOT).endsWith("." + format)) {
                return format;
            }
        }
        return Report.Format.TABLE;
    }

    private static boolean isBinary(Report.Format format) {
        return format == Report.Format.MAT || format == Report.Format.NPZ;
    }

    /** A plot that fails leaves standard output empty, but comes after a result's file, so that long work is kept. */
    public void deliver(Result result, Console console) {
        Report report = result.report();
        if (file != null) {
            report.write(format, file);
        }
        if (picture != null) {
            result.answer().plot().get().write(picture);
        }
        if (file == null) {
            console.print(out -> report.write(format, out));
        }
        result.warnings().forEach(warning -> console.tell("warning: " + warning));
    }
}
