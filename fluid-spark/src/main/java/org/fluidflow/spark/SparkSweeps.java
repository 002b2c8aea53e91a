package org.fluidflow.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.fluidflow.cli.internal.pipeline.FlatPoint;
import org.fluidflow.cli.internal.pipeline.Sweep;
import org.fluidflow.core.Execution;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.io.ModelDocument;

/** Runs the sweeps of the command line on Spark's executors. */
public final class SparkSweeps {
    private static final int TASKS_PER_CORE = 4;

    /** Unless that makes too many tasks, none has more points than this, so that little is lost with an executor. */
    private static final long POINTS_PER_TASK = 100_000;

    private static final int MAX_TASKS = 100_000;

    private SparkSweeps() {}

    /**
     * A row for each point, in the grid's order, computed when an action needs it. Its columns are {@code point},
     * {@code parameters}, {@code rows}, {@code numbers}, {@code texts} and {@code error}; docs/clusters.md describes them.
     *
     * @param call the words that follow {@code fluid sweep}, such as {@code stationary dam.yaml --vary capacity=90,100},
     *     without {@code --output}, {@code --format}, {@code --shard} and {@code --threads}. Only the driver reads the model
     * @throws InvalidInputException if the call or the model is wrong; a point that fails is a row with its error,
     *     unless the cause is a limit of the executor, such as its heap: that fails the action
     */
    public static Dataset<Row> run(SparkSession spark, List<String> call) {
        return run(spark, call, Sweep.of(call, ModelDocument::read));
    }

    static Dataset<Row> run(SparkSession spark, List<String> call, Sweep sweep) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        Broadcast<String> model = context.broadcast(sweep.model().canonicalText());
        List<String> words = new ArrayList<>(call);
        long points = sweep.points();
        long wanted = Math.max((long) TASKS_PER_CORE * context.defaultParallelism(), points / POINTS_PER_TASK);
        StructType schema = SweepRows.schema(sweep);
        MapPartitionsFunction<Long, Row> answers = numbers -> answers(words, model.value(), schema, numbers);
        Dataset<Row> rows = spark.range(1, points + 1, 1, (int) Math.min(Math.min(points, wanted), MAX_TASKS))
                .mapPartitions(answers, Encoders.row(schema));
        return SweepRows.withHeader(rows, sweep);
    }

    private static Iterator<Row> answers(List<String> call, String model, StructType schema, Iterator<Long> points) {
        Sweep sweep = Sweep.of(call, file -> ModelDocument.parse(model, file.toString(), Path.of("")));
        Execution oneCore = Execution.defaults().withThreads(1);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return points.hasNext();
            }

            @Override
            public Row next() {
                return SweepRows.row(schema, FlatPoint.of(sweep.answer(points.next(), oneCore)));
            }
        };
    }
}
