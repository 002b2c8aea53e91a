package org.fluidflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs the Java that the README and the manual show, one program for each page. */
class DocumentedJavaTest {
    private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

    private static final String IMPORTS = Stream.of(
                    "java.util",
                    "java.util.stream",
                    "org.fluidflow",
                    "org.fluidflow.core",
                    "org.fluidflow.erlang",
                    "org.fluidflow.models",
                    "org.fluidflow.models.simulation",
                    "org.fluidflow.solvers")
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());

    @TempDir
    Path folder;

    private String run(String page) throws IOException, InterruptedException {
        String body = BLOCK.matcher(Files.readString(Path.of("..", page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        assertFalse(body.isBlank(), page + " shows no Java");
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                IMPORTS + "public class Page { public static void main(String[] a) {\n" + body + "} }");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dfile.encoding=UTF-8",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), Files.readString(folder.resolve("errors")));
        return output;
    }

    @Test
    void theReadmesJobPrintsTheLawAtLevelTen() throws IOException, InterruptedException {
        String[] printed = run("README.md").strip().split(" \\+/- ", -1);
        // The NumPy baseline's value.
        assertEquals(0.77907176459, Double.parseDouble(printed[0]), 1e-10);
        assertTrue(Double.parseDouble(printed[1]) < 1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"docs/java.md", "docs/simulation.md", "docs/two-levels.md"})
    void theManualsExamplesRun(String page) throws IOException, InterruptedException {
        assertEquals("", run(page));
    }
}
