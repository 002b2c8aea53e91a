package org.fluidflow.spark;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.fluidflow.core.ConvergenceException;
import org.fluidflow.core.Dispatcher;
import org.fluidflow.core.Execution;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Parallel;

/**
 * Spreads the nodes of one job over Spark's executors; give it to {@link Execution#withDispatcher}. The sums are taken
 * on the driver in their usual order, so a result has the same bits as on one machine of the executors' kind.
 *
 * <p>Parts go out in rounds. The driver holds the results of one round: about 256 MiB, or one part for each of the
 * cluster's cores if that is more.
 */
public final class SparkDispatcher implements Dispatcher {
    private static final long ROUND_BYTES = 256L << 20;

    /** More tasks than cores, so that a slow or lost executor holds up little. */
    private static final int TASKS_PER_CORE = 4;

    private static final int MAX_PARTS_PER_TASK = 1024;
    private static final long POLL_MILLIS = 200;

    private final JavaSparkContext context;

    private SparkDispatcher(JavaSparkContext context) {
        this.context = context;
    }

    /** The session stays the caller's to close. */
    public static SparkDispatcher of(SparkSession spark) {
        return new SparkDispatcher(JavaSparkContext.fromSparkContext(spark.sparkContext()));
    }

    /** @throws IllegalStateException if Spark gives up on a task for a reason of its own, which is the cause */
    @Override
    public void dispatch(Work work, int count, Consumer<double[]> sink) {
        Broadcast<Parcel> parcel = context.broadcast(new Parcel(work));
        try {
            int done = 0;
            long largestBytes = 0;
            while (done < count) {
                int cores = context.defaultParallelism();
                // The first round finds out how large a result is.
                long affordable = done == 0 ? cores : Math.max(cores, ROUND_BYTES / Math.max(1, largestBytes));
                int tasks = TASKS_PER_CORE * cores;
                int parts = (int) Math.min(count - done, Math.min(affordable, (long) tasks * MAX_PARTS_PER_TASK));
                for (double[] result : round(parcel, done, parts, Math.min(parts, tasks))) {
                    largestBytes = Math.max(largestBytes, (long) Double.BYTES * result.length);
                    sink.accept(result);
                }
                done += parts;
            }
        } finally {
            if (!context.sc().isStopped()) {
                parcel.destroy();
            }
        }
    }

    private List<double[]> round(Broadcast<Parcel> parcel, int first, int parts, int tasks) {
        Parallel.checkCancelled();
        JavaFutureAction<List<double[]>> results = context.parallelize(
                        IntStream.range(first, first + parts).boxed().toList(), tasks)
                .map(part -> parcel.value().work().compute(part))
                .collectAsync();
        try {
            while (true) {
                try {
                    return results.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    Parallel.checkCancelled();
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the computation was interrupted");
        } catch (ExecutionException failure) {
            throw unwrapped(failure);
        } finally {
            if (!results.isDone()) {
                results.cancel(true);
            }
        }
    }

    /** Fluid's own failures mean the same wherever they were thrown. */
    private static RuntimeException unwrapped(ExecutionException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidInputException || cause instanceof ConvergenceException) {
                return (RuntimeException) cause;
            }
        }
        return new IllegalStateException("Spark could not finish the job", failure.getCause());
    }
}
