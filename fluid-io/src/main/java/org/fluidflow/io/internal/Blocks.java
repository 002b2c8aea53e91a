package org.fluidflow.io.internal;

import java.util.Arrays;
import java.util.List;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Checks;

/** Takes matrices and lists of square blocks out of a tree, for uses in which no model will check them. */
public final class Blocks {
    private Blocks() {}

    /** The same rows, if there are any, they have one length, and their entries are finite. */
    public static double[][] rectangular(String place, double[][] rows) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw new InvalidInputException(place + " is empty");
        }
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != rows[0].length) {
                throw new InvalidInputException(place + " row " + (i + 1) + " has " + rows[i].length
                        + " entries, but row 1 has " + rows[0].length);
            }
            for (int j = 0; j < rows[i].length; j++) {
                if (!Double.isFinite(rows[i][j])) {
                    Checks.finite(place + " row " + (i + 1) + ", column " + (j + 1) + ",", rows[i][j]);
                }
            }
        }
        return rows;
    }

    public static double[][][] of(Node content) {
        Node list = content instanceof Node.Fields fields ? underKey(fields) : content;
        List<Node> items = list instanceof Node.Items all ? all.items() : List.of();
        boolean nested = !items.isEmpty()
                && items.get(0) instanceof Node.Items first
                && first.items().stream().anyMatch(row -> row instanceof Node.Vector || row instanceof Node.Items);
        if (!nested) {
            return sideBySide(rectangular("the block row", Values.matrix("the block row", list)));
        }
        double[][][] blocks = new double[items.size()][][];
        for (int k = 0; k < blocks.length; k++) {
            String place = "block " + (k + 1);
            double[][] rows = rectangular(place, Values.matrix(place, items.get(k)));
            // Aliases in YAML share their rows, and the caller may change what it gets.
            blocks[k] = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
            int order = blocks[0].length;
            if (rows.length != order || rows[0].length != order) {
                throw new InvalidInputException(place + " is " + rows.length + " by " + rows[0].length
                        + ", but every block must be square and of order " + order);
            }
        }
        return blocks;
    }

    private static Node underKey(Node.Fields fields) {
        for (String key : fields.values().keySet()) {
            if (!key.equalsIgnoreCase("blocks")) {
                throw new InvalidInputException("unknown key " + Messages.quote(key) + "; the only key is 'blocks'");
            }
        }
        if (fields.values().size() != 1) {
            throw new InvalidInputException("the key 'blocks' must be given once");
        }
        return fields.values().values().iterator().next();
    }

    private static double[][][] sideBySide(double[][] rows) {
        int order = rows.length;
        if (rows[0].length % order != 0) {
            throw new InvalidInputException("the block row has " + order + " rows and " + rows[0].length
                    + " columns, which do not divide into square blocks side by side");
        }
        double[][][] blocks = new double[rows[0].length / order][order][];
        for (int k = 0; k < blocks.length; k++) {
            for (int i = 0; i < order; i++) {
                blocks[k][i] = Arrays.copyOfRange(rows[i], k * order, (k + 1) * order);
            }
        }
        return blocks;
    }
}
