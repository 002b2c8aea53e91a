package org.fluidflow.io.internal;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes a model's tree as JSON or YAML, with one row of a matrix to a line. */
public final class TreeText {
    private TreeText() {}

    /** The whole tree as JSON on one line, with no line end. */
    public static void jsonLine(Node node, Appendable out) throws IOException {
        flow(node, ",", out);
    }

    public static void json(Node node, Appendable out) throws IOException {
        json(node, "\n", out);
        out.append('\n');
    }

    public static void yaml(Node.Fields fields, Appendable out) throws IOException {
        yaml(fields, "", "", out);
    }

    /** A string that both JSON and YAML read back unchanged. */
    public static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : JsonStringEncoder.getInstance().quoteAsString(text)) {
            // YAML bars or folds these, and a typographic minus would be read as a hyphen.
            if (Character.isISOControl(c) || c == '\u2028' || c == '\u2029' || c == '\u2212' || c >= 0xFFFE) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }

    private static boolean fitsOneLine(Node node) {
        return node instanceof Node.Items list
                ? list.items().stream().allMatch(Node.Scalar.class::isInstance)
                : !(node instanceof Node.Fields);
    }

    private static void json(Node node, String newLine, Appendable out) throws IOException {
        String inner = newLine + "  ";
        if (fitsOneLine(node)) {
            flow(node, ", ", out);
        } else if (node instanceof Node.Fields fields) {
            String before = "{";
            for (Map.Entry<String, Node> entry : fields.values().entrySet()) {
                out.append(before).append(inner).append(quoted(entry.getKey())).append(": ");
                json(entry.getValue(), inner, out);
                before = ",";
            }
            out.append(newLine).append('}');
        } else {
            String before = "[";
            for (Node item : Values.list(node)) {
                json(item, inner, out.append(before).append(inner));
                before = ",";
            }
            out.append(newLine).append(']');
        }
    }

    private static void yaml(Node.Fields fields, String firstIndent, String indent, Appendable out) throws IOException {
        String before = firstIndent;
        for (Map.Entry<String, Node> entry : fields.values().entrySet()) {
            out.append(before).append(entry.getKey()).append(':');
            before = indent;
            if (fitsOneLine(entry.getValue())) {
                flow(entry.getValue(), ", ", out.append(' '));
                out.append('\n');
            } else if (entry.getValue() instanceof Node.Fields inner) {
                yaml(inner, indent + "  ", indent + "  ", out.append('\n'));
            } else {
                yamlList(Values.list(entry.getValue()), indent, out.append('\n'));
            }
        }
    }

    private static void yamlList(List<Node> items, String indent, Appendable out) throws IOException {
        for (Node item : items) {
            if (item instanceof Node.Fields fields) {
                yaml(fields, indent + "  - ", indent + "    ", out);
            } else {
                flow(item, ", ", out.append(indent).append("  - "));
                out.append('\n');
            }
        }
    }

    private static void flow(Node node, String comma, Appendable out) throws IOException {
        if (node instanceof Node.Real real) {
            out.append(Numbers.formatBriefly(real.value()));
        } else if (node instanceof Node.Scalar scalar) {
            boolean phaseNumber = !scalar.quoted() && scalar.text().matches("[1-9][0-9]*");
            out.append(phaseNumber ? scalar.text() : quoted(scalar.text()));
        } else if (node instanceof Node.Fields fields) {
            String before = "";
            out.append('{');
            for (Map.Entry<String, Node> entry : fields.values().entrySet()) {
                flow(
                        entry.getValue(),
                        comma,
                        out.append(before).append(quoted(entry.getKey())).append(':'));
                before = comma;
            }
            out.append('}');
        } else {
            String before = "";
            out.append('[');
            for (Node item : Values.list(node)) {
                flow(item, comma, out.append(before));
                before = comma;
            }
            out.append(']');
        }
    }
}
