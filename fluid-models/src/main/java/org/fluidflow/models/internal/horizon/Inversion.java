package org.fluidflow.models.internal.horizon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluidflow.core.Complex;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Arithmetic;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Indices;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.core.internal.program.Program;
import org.fluidflow.erlang.BlockToeplitz;
import org.fluidflow.erlang.HorizonMethod;
import org.fluidflow.erlang.internal.contour.ErlangHorizons;
import org.fluidflow.erlang.internal.contour.FixedHorizons;
import org.fluidflow.erlang.internal.contour.Table;
import org.fluidflow.erlang.internal.contour.Transform;
import org.fluidflow.solvers.internal.Problems;

/** Turns a transform into values at horizons, by the method that fits them. */
public final class Inversion {
    /** The default tolerance at an Erlang horizon. */
    public static final double ERLANG_TOLERANCE = 1e-10;

    /** The default tolerance at a fixed time. */
    public static final double FIXED_TOLERANCE = 1e-9;

    /** The nodes' moduli run from about 10 to thousands, over the horizon. */
    private static final double TYPICAL_NODE = 40;

    private Inversion() {}

    /** Functions of time, whose transform is recorded when it is known for which times. */
    public interface Source {
        /** See {@link Observation#transform}. */
        Transform transform(double rate, double latest);

        double[] atTimeZero();
    }

    /**
     * The horizons at which a law is wanted, and how to get there.
     *
     * @param stages 0 for fixed times
     * @param everyStage whether stages 1 to L of the one time are wanted, rather than the last of each time
     */
    public record Request(double[] times, long stages, HorizonMethod method, boolean everyStage, double tolerance) {
        public Request {
            if (stages == 0 && (everyStage || bySeries(method))) {
                throw new InvalidInputException((everyStage ? "every stage" : "the method " + method.label())
                        + " needs an Erlang horizon: give a number of stages");
            }
            if (everyStage && (times.length != 1 || times[0] == 0)) {
                throw new InvalidInputException("every stage needs exactly one time, above 0");
            }
            if (everyStage || bySeries(method)) {
                Checks.between(
                        everyStage
                                ? "the number of stages, when every one is wanted,"
                                : "the number of stages for the method " + method.label(),
                        stages,
                        1,
                        BlockToeplitz.MAX_LENGTH);
            }
        }

        /** The name of the method that will run. */
        public String methodName() {
            return bySeries(method) ? method.label() : HorizonMethod.CONTOUR.label();
        }
    }

    private static boolean bySeries(HorizonMethod method) {
        return method != HorizonMethod.AUTO && method != HorizonMethod.CONTOUR;
    }

    /** A row for each time, or for each stage. */
    public static Table of(Source source, Request request) {
        double[] all = request.times();
        int[] positive = Indices.where(all.length, k -> all[k] > 0);
        double[] times = Vectors.select(all, positive);
        if (times.length == all.length) {
            return atPositiveTimes(source, request, times);
        }
        Dense atZero = Dense.row(source.atTimeZero());
        Table later = times.length == 0
                ? new Table(Dense.zeros(0, atZero.cols()), Dense.zeros(0, atZero.cols()), 0)
                : atPositiveTimes(source, request, times);
        int[] rows = Arrays.stream(Indices.places(all.length, positive))
                .map(place -> place + 1)
                .toArray();
        int[] cols = Indices.all(atZero.cols());
        return new Table(
                atZero.above(later.values()).select(rows, cols),
                atZero.times(0).abs().above(later.errors()).select(rows, cols),
                later.nodes());
    }

    private static Table atPositiveTimes(Source source, Request request, double[] times) {
        double longest = Vectors.maxAbs(times);
        double middle = Math.sqrt(longest) * Math.sqrt(Vectors.min(times));
        boolean perStage = request.everyStage() || bySeries(request.method());
        Transform transform = source.transform(
                (perStage ? 3 * Math.sqrt((double) request.stages()) : TYPICAL_NODE) / middle, 2 * longest);
        Checks.fitsInMemory(
                times.length + " times at " + transform.outputs() + " levels",
                8.0 * 12 * times.length * transform.outputs());
        Table table = invert(transform, request, times);
        return transform.probabilities() ? clamped(table) : table;
    }

    /** Brings probabilities into [0, 1], in place. One that was outside is off by at least that much. */
    public static Table clamped(Table table) {
        double[] values = table.values().re();
        double[] errors = table.errors().re();
        for (int e = 0; e < values.length; e++) {
            double clamped = Math.min(1, Math.max(0, values[e]));
            errors[e] = Math.min(1, Math.max(errors[e], Math.abs(values[e] - clamped)));
            values[e] = clamped;
        }
        return table;
    }

    private static Table invert(Transform transform, Request request, double[] times) {
        if (request.stages() == 0) {
            return FixedHorizons.at(transform, times, request.tolerance());
        }
        if (!bySeries(request.method())) {
            return request.everyStage()
                    ? ErlangHorizons.atEveryStage(transform, times[0], (int) request.stages(), request.tolerance())
                    : ErlangHorizons.atLastStage(transform, times, request.stages(), request.tolerance());
        }
        int stages = (int) request.stages();
        List<Dense> values = new ArrayList<>();
        List<Dense> errors = new ArrayList<>();
        for (double time : times) {
            Table table = ErlangHorizons.bySeries(transform, time, stages, request.method(), request.tolerance());
            values.add(table.values().rowRange(request.everyStage() ? 0 : stages - 1, stages));
            errors.add(table.errors().rowRange(request.everyStage() ? 0 : stages - 1, stages));
        }
        return new Table(Arithmetic.stack(values), Arithmetic.stack(errors), stages);
    }

    /** A transform's outputs at one discount rate. */
    public static Dense at(Transform transform, Complex s) {
        Dense packed = Problems.run(transform.program(), Dense.row(s.re(), s.im()), Problems.FULL_ACCURACY);
        if (!packed.isFinite()) {
            throw Program.doublingFailure();
        }
        return new Dense(
                1,
                packed.rows(),
                packed.colRange(0, 1).re(),
                packed.colRange(1, 2).re());
    }
}
