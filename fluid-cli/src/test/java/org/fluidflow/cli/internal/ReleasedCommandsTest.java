package org.fluidflow.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every command, flag and JSON key of a release is still there. Its Java classes are held by .ci/compatibility. */
class ReleasedCommandsTest extends InFolder {
    @TestFactory
    Stream<DynamicTest> nothingOfTheReleaseIsGone() throws IOException {
        try (InputStream in = ReleasedCommandsTest.class.getResourceAsStream("/releases/0.1.0.txt")) {
            // An entry is a line and the indented lines that follow it.
            return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\\R(?=[^ ])"))
                    .filter(entry -> !entry.isBlank() && !entry.startsWith("#"))
                    .map(entry -> DynamicTest.dynamicTest(
                            entry.strip().lines().findFirst().orElseThrow(),
                            () -> assertEquals(List.of(), gone(entry))));
        }
    }

    @Test
    void whatIsGoneIsNoticed() {
        assertEquals(List.of("resize"), gone("command resize"));
        assertEquals(
                List.of("--los", "--find volume"), gone("command size\n  --loss\n  --los\n  --find service volume"));
        assertEquals(
                List.of("median", "rows[].pdf", "mean[]"),
                gone("call stationary model.yaml --at 1 --format json\n  mean median rows[].cdf rows[].pdf mean[]"));
    }

    private List<String> gone(String entry) {
        List<String> lines = entry.strip().lines().map(String::strip).toList();
        String[] heading = lines.get(0).split(" ", 2);
        List<String> listed = lines.subList(1, lines.size());
        return heading[0].equals("command") ? goneFlags(heading[1], listed) : goneKeys(heading[1], listed);
    }

    private List<String> goneFlags(String command, List<String> flags) {
        String help = call(command + " --help").out();
        if (!help.startsWith("Usage: fluid " + command)) {
            return List.of(command);
        }
        List<String> gone = new ArrayList<>();
        for (String line : flags) {
            List<String> words = List.of(line.split(" "));
            Matcher entry = Pattern.compile("(?ms)^ {6}" + words.get(0) + "\\s(.*?)^ {2,6}-")
                    .matcher(help);
            if (!entry.find()) {
                gone.add(words.get(0));
                continue;
            }
            List<String> offered =
                    List.of(entry.group(1).replaceAll("-\\s+", "-").split("[\\s,.;]+"));
            words.stream()
                    .skip(1)
                    .filter(word -> !offered.contains(word))
                    .forEach(word -> gone.add(words.get(0) + " " + word));
        }
        return gone;
    }

    private List<String> goneKeys(String line, List<String> keys) {
        String out = call(line).out();
        Set<String> found = new HashSet<>();
        boolean inLines = line.startsWith("sweep") || line.startsWith("batch");
        (inLines ? out.lines() : Stream.of(out)).forEach(text -> addKeys(Json.parse(text), "", found));
        return keys.stream()
                .flatMap(all -> Stream.of(all.split(" ")))
                .filter(key -> !found.contains(key))
                .toList();
    }

    /** A list is marked by brackets, so a number that became one, or a group, counts as gone. */
    private static void addKeys(Object value, String path, Set<String> keys) {
        if (value instanceof Map<?, ?> fields) {
            fields.forEach((name, field) -> addKeys(field, path.isEmpty() ? (String) name : path + "." + name, keys));
        } else if (value instanceof List<?> items) {
            keys.add(path + "[]");
            items.forEach(item -> addKeys(item, path + "[]", keys));
        } else {
            keys.add(path);
        }
    }
}
