package org.fluidflow.cli.internal.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.fluidflow.cli.internal.Commands;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Failure;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.Job;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Result;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.Execution;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.MachineLimitException;
import org.fluidflow.io.ModelDocument;
import org.fluidflow.models.FluidModel;

/** A command over a grid of model parameters and flags. It is immutable, and any point can be computed alone. */
public final class Sweep {
    /** The flags that have no bearing on a result. */
    static final List<String> OF_THE_PROCESS =
            List.of(Flags.FORMAT.name(), Flags.OUTPUT.name(), Flags.PLOT.name(), Flags.THREADS.name());

    static final long MAX_POINTS = 1_000_000_000_000L;

    /** How many combinations of flags are tried before the call itself is taken to be wrong. */
    private static final int TRIED_CALLS = 1000;

    private final ModelCommand command;
    private final Arguments arguments;
    private final ModelDocument model;
    private final List<Axis> axes;
    private final List<Axis> flagAxes;
    private final long points;
    private final Job sharedJob;

    private Sweep(List<String> call, Function<Path, ModelDocument> reader) {
        Words words = new Words(call);
        List<String> varied = words.takeAll(SweepCommand.VARY);
        command = Commands.ofModel(words.rest());
        Syntax syntax = command.syntax();
        arguments = syntax.parse(words.rest());
        arguments.requireWellFormed();
        arguments.refuse("does not apply to this sweep", Flags.PLOT, Flags.FORMAT, Flags.OUTPUT, Flags.THREADS);
        if (varied.isEmpty()) {
            throw new InvalidInputException("sweep needs --vary NAME=LIST; see fluid sweep --help");
        }
        axes = varied.stream().map(text -> Axis.of(text, syntax)).toList();
        flagAxes = axes.stream().filter(axis -> axis.flag() != null).toList();
        points = size(axes);
        sharedJob = anyJob();
        model = reader.apply(arguments.path(Flags.MODEL));
        for (int k = 0; k < axes.size(); k++) {
            requireFree(axes.get(k), axes.subList(0, k));
        }
    }

    /**
     * Reads a call such as {@code stationary model.yaml --at 1 --vary capacity=1:9:9}, and checks all that its points
     * have in common.
     */
    public static Sweep of(List<String> call, Function<Path, ModelDocument> reader) {
        return new Sweep(call, reader);
    }

    private static long size(List<Axis> axes) {
        long size = 1;
        for (Axis axis : axes) {
            size *= axis.values().size();
            if (size > MAX_POINTS) {
                throw new InvalidInputException("the grid has more than 1e12 points, which is the limit");
            }
        }
        return size;
    }

    private Job anyJob() {
        for (long k = Math.min(TRIED_CALLS, size(flagAxes)) - 1; k > 0; k--) {
            try {
                return job(flagAxes, indices(flagAxes, k));
            } catch (InvalidInputException wrong) {
                // It will be a row with this error, unless every combination is wrong.
            }
        }
        return job(flagAxes, indices(flagAxes, 0));
    }

    /** Refuses an axis that leads nowhere, or whose values something else would override. */
    private void requireFree(Axis axis, List<Axis> earlier) {
        Flag flag = axis.flag();
        if (flag != null && arguments.has(flag)) {
            throw new InvalidInputException(flag.name() + " is both given and varied");
        }
        ModelDocument changed = flag == null ? model.with(axis.name(), Math.PI) : model;
        for (Axis other : earlier) {
            // Two paths may lead to one number, since a phase has a name and a number.
            if (other.name().equals(axis.name())
                    || (flag == null && other.flag() == null && overrides(axis, other, changed))) {
                throw new InvalidInputException(
                        "--vary " + other.name() + " and --vary " + axis.name() + " vary the same thing");
            }
        }
    }

    private boolean overrides(Axis axis, Axis other, ModelDocument alone) {
        return model.with(other.name(), Math.E)
                .with(axis.name(), Math.PI)
                .digest()
                .equals(alone.digest());
    }

    public long points() {
        return points;
    }

    public List<Axis> axes() {
        return axes;
    }

    public ModelDocument model() {
        return model;
    }

    /** What a stored result says of the sweep. */
    public Header header(Shard shard) {
        Map<String, String> flags = new TreeMap<>();
        for (Flag flag : command.syntax().flags()) {
            if (flag.name().startsWith("--") && arguments.has(flag)) {
                flags.put(flag.name().substring(2), arguments.text(flag));
            }
        }
        return Header.of(command.syntax().name(), flags, model.digest(), axes, points, shard);
    }

    /**
     * The line of a point, counted from 1 with the last axis running fastest. A failure is a line too, unless it is
     * {@linkplain Failure#isDueToMachine(Throwable) due to the machine}: that is thrown.
     */
    public Reply answer(long point, Execution execution) {
        int[] indices = indices(axes, point - 1);
        StringBuilder heading = new StringBuilder("\"point\":").append(point).append(",\"parameters\":{");
        for (int k = 0; k < indices.length; k++) {
            heading.append(k == 0 ? "" : ",").append(axes.get(k).json(indices[k]));
        }
        heading.append('}');
        try {
            Job job = flagAxes.isEmpty() ? sharedJob : job(axes, indices);
            FluidModel changed = modelAt(indices);
            Result result = job.run(changed, changed.warnings(), job.arguments().execution(execution));
            if (!result.answer().machineLimits().isEmpty()) {
                throw new MachineLimitException(result.answer().machineLimits().get(0));
            }
            return Reply.of(heading.toString(), result.untimedReport());
        } catch (RuntimeException thrown) {
            if (Failure.isDueToMachine(thrown)) {
                throw thrown instanceof InvalidInputException
                        ? new MachineLimitException(
                                "the sweep stopped at point " + point + ": " + thrown.getMessage(), thrown)
                        : thrown;
            }
            return Reply.of(heading.toString(), Failure.of(thrown, List.of()));
        }
    }

    private FluidModel modelAt(int[] indices) {
        ModelDocument changed = model;
        for (int k = 0; k < indices.length; k++) {
            Axis axis = axes.get(k);
            if (axis.flag() == null) {
                changed = changed.with(
                        axis.name(), Double.parseDouble(axis.values().get(indices[k])));
            }
        }
        return changed.toModel();
    }

    private Job job(List<Axis> along, int[] indices) {
        Arguments changed = arguments;
        for (int k = 0; k < indices.length; k++) {
            Flag flag = along.get(k).flag();
            if (flag != null) {
                changed = changed.with(flag, along.get(k).values().get(indices[k]));
            }
        }
        // Reading the back end here refuses a wrong one with the other flags.
        changed.execution(Execution.defaults());
        return Job.of(command, changed);
    }

    private static int[] indices(List<Axis> axes, long offset) {
        int[] indices = new int[axes.size()];
        long rest = offset;
        for (int k = indices.length - 1; k >= 0; k--) {
            int size = axes.get(k).values().size();
            indices[k] = (int) (rest % size);
            rest /= size;
        }
        return indices;
    }
}
