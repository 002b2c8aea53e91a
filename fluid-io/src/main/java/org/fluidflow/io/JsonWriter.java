package org.fluidflow.io;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.fluidflow.io.internal.TreeText;

/** Writes a report as JSON: on one line, or with a line for each value, row of a matrix and row of the table. */
final class JsonWriter {
    private final Writer out;
    private final boolean pretty;
    private final String comma;

    private JsonWriter(Writer out, boolean pretty) {
        this.out = out;
        this.pretty = pretty;
        this.comma = pretty ? ", " : ",";
    }

    static void write(Report report, boolean pretty, Writer out) throws IOException {
        new JsonWriter(out, pretty).object(report, 0);
        out.write('\n');
    }

    private void object(Report report, int depth) throws IOException {
        out.write('{');
        int index = 0;
        for (Map.Entry<String, Value> entry : report.values().entrySet()) {
            nextLine(index++, depth + 1);
            out.write(key(entry.getKey()));
            if (entry.getValue() instanceof Value.Array array) {
                array(array, 0, 0, depth + 1);
            } else if (entry.getValue() instanceof Value.Group group) {
                object(group.report(), depth + 1);
            } else {
                rows(report.columns(), depth + 1);
            }
        }
        close('}', index, depth);
    }

    private void array(Value.Array array, int dimension, int first, int depth) throws IOException {
        if (dimension == array.rank()) {
            entry(array, first);
            return;
        }
        boolean innermost = dimension == array.rank() - 1;
        int length = array.shape()[dimension];
        out.write('[');
        for (int i = 0; i < length; i++) {
            if (!innermost) {
                nextLine(i, depth + 1);
            } else if (i > 0) {
                out.write(comma);
            }
            array(array, dimension + 1, first + i * array.stride(dimension), depth + 1);
        }
        close(']', innermost ? 0 : length, depth);
    }

    private void entry(Value.Array array, int index) throws IOException {
        Column imaginary = array.imaginary();
        String real = cell(array.cells(), index);
        out.write(imaginary == null ? real : "[" + real + comma + cell(imaginary, index) + "]");
    }

    private void rows(List<Column> columns, int depth) throws IOException {
        String[] keys = new String[columns.size()];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = (k == 0 ? "{" : comma) + key(columns.get(k).name());
        }
        int size = columns.get(0).size();
        out.write('[');
        for (int row = 0; row < size; row++) {
            nextLine(row, depth + 1);
            for (int k = 0; k < keys.length; k++) {
                out.write(keys[k]);
                out.write(cell(columns.get(k), row));
            }
            out.write('}');
        }
        close(']', size, depth);
    }

    private static String cell(Column column, int row) {
        if (column.isMissing(row)) {
            return "null";
        }
        boolean quoted = column.type() == Column.Type.TEXT || !Double.isFinite(column.number(row));
        return quoted ? TreeText.quoted(column.text(row)) : column.text(row);
    }

    private String key(String name) {
        return TreeText.quoted(name) + (pretty ? ": " : ":");
    }

    private void nextLine(int index, int depth) throws IOException {
        if (index > 0) {
            out.write(',');
        }
        if (pretty) {
            out.write('\n');
            out.write("  ".repeat(depth));
        }
    }

    private void close(char bracket, int lines, int depth) throws IOException {
        if (lines > 0) {
            nextLine(0, depth);
        }
        out.write(bracket);
    }
}
