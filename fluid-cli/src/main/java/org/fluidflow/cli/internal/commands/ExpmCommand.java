package org.fluidflow.cli.internal.commands;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fluidflow.cli.internal.call.Answer;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Command;
import org.fluidflow.cli.internal.call.Console;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.Output;
import org.fluidflow.cli.internal.call.Result;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.Execution;
import org.fluidflow.core.Matrix;
import org.fluidflow.erlang.BlockToeplitz;
import org.fluidflow.erlang.ToeplitzExponential;
import org.fluidflow.io.ArrayFiles;
import org.fluidflow.io.Plot;

/** The exponential of a block upper-triangular Toeplitz matrix. */
public final class ExpmCommand implements Command {
    private static final Flag BLOCKS =
            Flag.of("BLOCKS", Flag.FILE, "The first block row: a list of square matrices, or the blocks side by side.");
    private static final Flag LENGTH =
            Flag.of("--length", "L", "The number of blocks in a row; those that the file lacks are 0.");
    private static final Flag SCALE = Flag.of("--scale", "T", "Multiply the matrix by T first.");
    private static final Flag METHOD =
            Flag.choice("--method", "epsilon-circulant|embedding|taylor", "The first is the default");
    private static final Flag SIZE = Flag.of("--size", "N", "Expert: the number of blocks of the circulant matrix.");
    private static final Flag EPSILON = Flag.of("--epsilon", "E", "Expert: the factor of the blocks that wrap round.");
    private static final Flag DEGREE =
            Flag.of("--degree", "N", "Expert: the degree of the Taylor polynomial; needs --squarings.");
    private static final Flag SQUARINGS = Flag.of("--squarings", "N", "Expert: the squarings that follow it.");
    private static final Flag ENTRYWISE =
            Flag.toggle("--entrywise", "For taylor: make the tolerance relative to each entry.");

    @Override
    public Syntax syntax() {
        return Syntax.of(
                "expm",
                "The exponential of a block-triangular Toeplitz matrix.",
                Flags.join(
                        List.of(BLOCKS, LENGTH, SCALE, METHOD, SIZE, EPSILON, DEGREE, SQUARINGS, ENTRYWISE, Flags.PLOT),
                        Flags.COMMON),
                "expm examples/blocks/arrivals.yaml --length 1024 --scale 100 --output counts.npz",
                "expm examples/blocks/arrivals.yaml --length 8 --method taylor --entrywise");
    }

    @Override
    public void run(Arguments arguments, Console console) {
        arguments.requireWellFormed();
        double tolerance = arguments.tolerance().orElse(ToeplitzExponential.DEFAULT_TOLERANCE);
        ToeplitzExponential exponential = exponential(arguments).withTolerance(tolerance);
        double scale = arguments.number(SCALE, 1);
        Output output = Output.of(arguments);
        Execution execution = arguments.execution(Console.defaultExecution());
        List<Matrix> blocks = Stream.of(ArrayFiles.readBlocks(arguments.path(BLOCKS)))
                .map(Matrix::of)
                .toList();
        BlockToeplitz matrix = BlockToeplitz.of(
                blocks, arguments.count(LENGTH, blocks.size(), BlockToeplitz.MAX_LENGTH, blocks.size()));
        Supplier<Answer> work = () -> answer(
                arguments.choice(METHOD), exponential.apply(matrix.times(scale)), tolerance, arguments.has(ENTRYWISE));
        output.deliver(console.watch(execution, watched -> Result.timed(watched, List.of(), work)), console);
    }

    private static ToeplitzExponential exponential(Arguments arguments) {
        arguments.requireFor(DEGREE, SQUARINGS);
        arguments.requireFor(SQUARINGS, DEGREE);
        ToeplitzExponential exponential =
                ToeplitzExponential.by(arguments.choice(METHOD, ToeplitzExponential.Method.class));
        if (arguments.has(SIZE)) {
            exponential = exponential.withSize(arguments.count(SIZE, 1, Integer.MAX_VALUE, 0));
        }
        if (arguments.has(EPSILON)) {
            exponential = exponential.withEpsilon(arguments.number(EPSILON));
        }
        if (arguments.has(DEGREE)) {
            exponential = exponential.withTaylorSteps(
                    arguments.count(DEGREE, 1, Integer.MAX_VALUE, 0),
                    arguments.count(SQUARINGS, 0, Integer.MAX_VALUE, 0));
        }
        return arguments.has(ENTRYWISE) ? exponential.entrywise() : exponential;
    }

    private static Answer answer(
            String method, ToeplitzExponential.Result result, double tolerance, boolean entrywise) {
        BlockToeplitz value = result.value();
        return Answer.of(method, Answer.warningAbove(tolerance, "the error", result.error()), report -> {
                    double[][][] blocks = Tables.blocks(value);
                    report.blocks("blocks", blocks)
                            .errorsOf(
                                    "blocks",
                                    entrywise
                                            ? absolute(
                                                    Stream.of(blocks)
                                                            .flatMap(Stream::of)
                                                            .flatMapToDouble(DoubleStream::of),
                                                    result.error())
                                            : new double[] {result.error()})
                            .number("error", result.error(), Tables.ERROR_DIGITS);
                })
                .withDetails(diagnostics -> result.parameters().forEach(diagnostics::number))
                .withPlot(() -> Curves.counted(
                        Plot.of("The exponential's first block row", "block", "largest row sum"),
                        "",
                        0,
                        entrywise
                                ? new Approximations(
                                        Tables.blockNorms(value),
                                        absolute(DoubleStream.of(Tables.blockNorms(value)), result.error()))
                                : Tables.blockNorms(value, result.error())));
    }

    private static double[] absolute(DoubleStream values, double relativeError) {
        return values.map(value -> Math.abs(value) * relativeError).toArray();
    }
}
