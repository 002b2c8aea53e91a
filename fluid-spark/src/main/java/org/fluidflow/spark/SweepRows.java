package org.fluidflow.spark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.fluidflow.cli.internal.pipeline.Axis;
import org.fluidflow.cli.internal.pipeline.FlatPoint;
import org.fluidflow.cli.internal.pipeline.Shard;
import org.fluidflow.cli.internal.pipeline.Sweep;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A sweep's points as Spark's rows. Results are maps, so the schema is known before any point is computed. Parquet
 * files with this schema outlive releases: columns may be added, but never changed.
 */
final class SweepRows {
    /** The key of the point column's metadata that holds the sweep's header, and with it the format's version. */
    static final String HEADER = "fluid.sweep";

    private static final DataType NUMBERS = DataTypes.createMapType(DataTypes.StringType, DataTypes.DoubleType);
    private static final DataType TEXTS = DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType);

    /** From here on not every whole number is a double. */
    private static final double INEXACT = 0x1p53;

    private SweepRows() {}

    static StructType schema(Sweep sweep) {
        StructType parameters = new StructType();
        for (Axis axis : sweep.axes()) {
            parameters = parameters.add(axis.name(), isDouble(axis) ? DataTypes.DoubleType : DataTypes.StringType);
        }
        return new StructType()
                .add("point", DataTypes.LongType, false)
                .add("parameters", parameters)
                .add("rows", DataTypes.createArrayType(NUMBERS))
                .add("numbers", NUMBERS)
                .add("texts", TEXTS)
                .add(
                        "error",
                        new StructType().add("exitCode", DataTypes.IntegerType).add("message", DataTypes.StringType));
    }

    static Dataset<Row> withHeader(Dataset<Row> rows, Sweep sweep) {
        String header = sweep.header(Shard.WHOLE).line().strip();
        return rows.withMetadata(
                "point", new MetadataBuilder().putString(HEADER, header).build());
    }

    private static boolean isDouble(Axis axis) {
        return axis.numeric() && axis.values().stream().noneMatch(SweepRows::losesDigits);
    }

    /** A seed may be such a number. */
    private static boolean losesDigits(String number) {
        return Math.abs(Double.parseDouble(number)) >= INEXACT && number.matches("-?[0-9]+");
    }

    static Row row(StructType schema, FlatPoint point) {
        List<Object> parameters = new ArrayList<>();
        for (StructField field : ((StructType) schema.apply("parameters").dataType()).fields()) {
            String text = text(point.parameters(), field.name());
            parameters.add(field.dataType().equals(DataTypes.DoubleType) ? Double.valueOf(text) : text);
        }
        Map<String, String> texts = new LinkedHashMap<>();
        List<Object> rows = new ArrayList<>();
        for (Map<String, FlatPoint.Cell> row : point.rows()) {
            rows.add(numbers(row, "rows[" + (rows.size() + 1) + "].", texts));
        }
        Object numbers = numbers(point.scalars(), "", texts);
        Row error = point.error().isEmpty()
                ? null
                : RowFactory.create(Integer.valueOf(text(point.error(), "exitCode")), text(point.error(), "message"));
        return RowFactory.create(
                point.point(),
                RowFactory.create(parameters.toArray()),
                rows.toArray(),
                numbers,
                CollectionConverters.asScala(texts),
                error);
    }

    /** The cells that are numbers. The others are added to {@code texts}, with a prefix to their names. */
    private static scala.collection.Map<String, Double> numbers(
            Map<String, FlatPoint.Cell> cells, String prefix, Map<String, String> texts) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        cells.forEach((name, cell) -> {
            if (cell.numeric() && !losesDigits(cell.text())) {
                numbers.put(name, Double.valueOf(cell.text()));
            } else {
                texts.put(prefix + name, cell.text());
            }
        });
        return CollectionConverters.asScala(numbers);
    }

    private static String text(Map<String, FlatPoint.Cell> cells, String name) {
        return Objects.requireNonNull(cells.get(name)).text();
    }
}
