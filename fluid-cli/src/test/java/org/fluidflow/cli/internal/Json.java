package org.fluidflow.cli.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** JSON as maps, lists, doubles and strings. */
final class Json {
    private Json() {}

    static Object parse(String text) {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            parser.nextToken();
            return read(parser);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Object read(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> fields = new LinkedHashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                fields.put(name, read(parser));
            }
            return fields;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser));
            }
            return items;
        }
        return parser.currentToken().isNumeric() ? parser.getDoubleValue() : parser.getText();
    }

    static String text(Object value) {
        if (value instanceof Map<?, ?> fields) {
            return fields.entrySet().stream()
                    .map(field -> text(field.getKey()) + ": " + text(field.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(Json::text).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String ? "\"" + value + "\"" : value.toString().replaceFirst("\\.0$", "");
    }

    /** The value at a key; {@code rows.cdf} is a column, and {@code diagnostics.method} an entry of a group. */
    static Object at(Object value, String key) {
        if (value instanceof List<?> rows) {
            return rows.stream().map(row -> at(row, key)).toList();
        }
        Map<?, ?> fields = (Map<?, ?>) value;
        if (fields.containsKey(key)) {
            return fields.get(key);
        }
        String[] parts = key.split("\\.", 2);
        assertTrue(parts.length == 2, () -> "no key " + key + " among " + fields.keySet());
        return at(at(fields, parts[0]), parts[1]);
    }

    static double[] flat(Object value) {
        return value instanceof List<?> items
                ? items.stream().map(Json::flat).flatMapToDouble(Arrays::stream).toArray()
                : new double[] {Double.parseDouble(value.toString())};
    }
}
