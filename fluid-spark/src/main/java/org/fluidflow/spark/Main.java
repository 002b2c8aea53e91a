package org.fluidflow.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.fluidflow.cli.internal.Commands;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Console;
import org.fluidflow.cli.internal.call.Failure;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.Job;
import org.fluidflow.cli.internal.call.Output;
import org.fluidflow.cli.internal.pipeline.Sweep;
import org.fluidflow.cli.internal.pipeline.SweepCommand;
import org.fluidflow.cli.internal.pipeline.Words;
import org.fluidflow.core.Execution;
import org.fluidflow.core.internal.MachineLimitException;
import org.fluidflow.io.ModelDocument;

/** The application that {@code spark-submit} starts. Its words are those of the {@code fluid} command. */
public final class Main {
    private static final String USAGE = """
            Usage: spark-submit [Spark's flags] fluid-spark-app.jar WORDS, where WORDS is one of
              sweep COMMAND MODEL [flags] --vary NAME=LIST ... --output FOLDER   a sweep, to Parquet
              COMMAND MODEL [flags]                                             one job, its nodes on the executors
            The commands and flags are those of fluid --help.
            """;

    private Main() {}

    public static void main(String[] words) {
        int exitCode = run(List.of(words), Console.ofProcess());
        // A cluster's manager takes an exit that comes before its own clean-up for a failure.
        if (exitCode != 0) {
            System.exit(exitCode);
        }
    }

    static int run(List<String> words, Console console) {
        try {
            if (words.isEmpty() || words.contains(Flags.HELP.name())) {
                console.print(USAGE);
            } else if (words.get(0).equals("sweep")) {
                sweep(words.subList(1, words.size()));
            } else {
                job(words, console);
            }
            return 0;
        } catch (Exception | OutOfMemoryError thrown) {
            Failure failure = failure(thrown);
            console.tell(failure.message());
            return failure.exitCode();
        }
    }

    /** Spark throws checked exceptions without declaring them, and has logged their traces. */
    private static Failure failure(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof MachineLimitException limit) {
                String message = String.valueOf(limit.getMessage());
                return new Failure(
                        Failure.REFUSED, message.replace("with -Xmx", "with --executor-memory or --driver-memory"));
            }
        }
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof AnalysisException || cause instanceof SparkException) {
                return new Failure(
                        cause instanceof AnalysisException ? Failure.REFUSED : Failure.INTERNAL,
                        "Spark: "
                                + String.valueOf(cause.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse(""));
            }
        }
        return Failure.of(thrown, List.of());
    }

    private static void sweep(List<String> call) throws IOException {
        Words words = new Words(call);
        String folder = words.take(new SweepCommand().syntax(), Flags.OUTPUT).text(Flags.OUTPUT);
        Sweep sweep = Sweep.of(words.rest(), ModelDocument::read);
        try (SparkSession spark = session()) {
            SparkSweeps.run(spark, words.rest(), sweep).write().parquet(folder);
        }
    }

    private static void job(List<String> words, Console console) throws IOException {
        Job job = Commands.job(words);
        Arguments arguments = job.arguments();
        Output output = Output.of(arguments);
        Execution execution = arguments.execution(Console.defaultExecution());
        ModelDocument document = ModelDocument.read(arguments.path(Flags.MODEL));
        try (SparkSession spark = session()) {
            Execution spread = execution.withDispatcher(SparkDispatcher.of(spark));
            output.deliver(job.run(document.toModel(), document.warnings(), spread), console);
        }
    }

    private static SparkSession session() {
        return SparkSession.builder().getOrCreate();
    }
}
