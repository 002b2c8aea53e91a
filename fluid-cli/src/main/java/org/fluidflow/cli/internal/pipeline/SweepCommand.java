package org.fluidflow.cli.internal.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Command;
import org.fluidflow.cli.internal.call.Console;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.Execution;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.Monitor;
import org.fluidflow.core.internal.Parallel;
import org.fluidflow.io.ModelDocument;

/** Runs a sweep on this machine. */
public final class SweepCommand implements Command {
    static final Flag VARY = Flag.of(
            "--vary",
            "NAME=LIST",
            "A number of the model, such as capacity or rates[2], or a flag, such as stages. Repeat it for a grid.");

    private static final Flag CALL =
            Flag.of("COMMAND MODEL", "CALL", "Any command that takes a model, with its flags.");
    private static final Flag SHARD = Flag.of("--shard", "I/N", "Only every N-th point, from the I-th; I is 1 to N.");
    private static final Flag OUTPUT = Flags.OUTPUT.withHelp(
            "Store the rows here, or resume what is stored. A CSV file is made at the end, from FILE.jsonl.");

    /** Parts are counted in an int, and points in a long. */
    private static final int POINTS_AT_ONCE = 1 << 20;

    @Override
    public Syntax syntax() {
        return Syntax.of(
                "sweep",
                "A command over a grid of model parameters and flags.",
                List.of(CALL, VARY, SHARD, CollectCommand.FORMAT, OUTPUT, Flags.THREADS),
                "sweep stationary examples/dam.yaml --at 20 --vary capacity=90:120:7 --vary 'rates[dry]=-3,-2' --format csv",
                "sweep transient examples/asset.yaml --time 10 --at 5 --vary stages=1,10,100 --output stages.jsonl");
    }

    @Override
    public void run(Arguments call, Console console) {
        Words words = new Words(call.words());
        Arguments arguments = words.take(syntax(), SHARD, CollectCommand.FORMAT, OUTPUT, Flags.THREADS);
        Shard shard = arguments.has(SHARD) ? Shard.of(arguments.text(SHARD)) : Shard.WHOLE;
        Execution execution = arguments.execution(Console.defaultExecution());
        boolean csv = CollectCommand.wantsCsv(arguments);
        if (csv && !shard.equals(Shard.WHOLE)) {
            throw new InvalidInputException(
                    "a shard is stored as JSON Lines; fluid collect makes one CSV file of them all");
        }
        List<Path> inputs = new ArrayList<>();
        Sweep sweep = Sweep.of(words.rest(), file -> {
            inputs.add(file);
            return ModelDocument.read(file);
        });
        CollectCommand.requireDestination(arguments, inputs);
        sweep.model().warnings().forEach(warning -> console.tell("warning: " + warning));
        Run run = new Run(sweep, shard, execution, console);
        if (arguments.has(OUTPUT)) {
            Path stored = csv ? Path.of(arguments.path(OUTPUT) + ".jsonl") : arguments.path(OUTPUT);
            RowCounts counts = run.store(stored);
            if (csv) {
                CollectCommand.deliver(arguments, List.of(stored), console);
            }
            counts.warn(console);
        } else {
            (csv ? printTable(run, arguments) : run.print()).warn(console);
        }
    }

    /** The columns are known only when every row is, so the rows wait on disk. */
    private static RowCounts printTable(Run run, Arguments arguments) {
        try {
            Path stored = Files.createTempFile("fluid-sweep", ".jsonl");
            stored.toFile().deleteOnExit();
            run.store(stored);
            return CollectCommand.deliver(arguments, List.of(stored), run.console());
        } catch (IOException failure) {
            throw new UncheckedIOException("a temporary file cannot be written", failure);
        }
    }

    private record Run(Sweep sweep, Shard shard, Execution execution, Console console) {
        RowCounts store(Path path) {
            try (SweepFile file = SweepFile.open(path, sweep.header(shard))) {
                List<Long> points = file.unfinished();
                if (points.isEmpty()) {
                    return finish(path, file);
                }
                console.tell(path + ": " + points.size() + " rows met a limit of the machine, and are tried again");
                file.replaceUnfinished(sink -> console.watch(execution, watched -> {
                    compute(0, points.size(), k -> points.get((int) k), watched, sink);
                    return points;
                }));
            }
            try (SweepFile file = SweepFile.open(path, sweep.header(shard))) {
                return finish(path, file);
            }
        }

        private RowCounts finish(Path path, SweepFile file) {
            long stored = file.counts().rows();
            long rows = shard.rows(sweep.points());
            if (stored > 0) {
                console.tell(path + ": " + stored + " of the " + rows + " rows are already there");
            }
            return console.watch(execution, watched -> {
                compute(stored, rows, shard::point, watched, file::add);
                return file.counts();
            });
        }

        /** There is no progress bar, since the rows may go to the same terminal. */
        RowCounts print() {
            RowCounts counts = new RowCounts();
            console.print(sweep.header(shard).line());
            compute(0, shard.rows(sweep.points()), shard::point, execution, row -> {
                console.print(row.line());
                counts.add(row);
            });
            return counts;
        }

        private void compute(
                long firstRow, long rows, LongUnaryOperator pointOfRow, Execution watched, Consumer<Reply> sink) {
            AtomicLong done = new AtomicLong(firstRow);
            watched.call(() -> {
                while (done.get() < rows) {
                    long first = done.get();
                    Parallel.inOrder(
                            (int) Math.min(POINTS_AT_ONCE, rows - first),
                            k -> sweep.answer(
                                    pointOfRow.applyAsLong(first + k),
                                    Execution.current().withMonitor(Monitor.NONE)),
                            row -> {
                                sink.accept(row);
                                watched.monitor().progress("points", done.incrementAndGet(), rows);
                            });
                }
                return rows;
            });
        }
    }
}
