package org.fluidflow.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests whose calls run in a folder that holds the on-off model as {@code model.yaml}. */
abstract class InFolder {
    @TempDir
    Path folder;

    @BeforeEach
    void writeModel() throws IOException {
        write("model.yaml", Call.ON_OFF);
    }

    void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), "---\n" + text);
    }

    Call call(String line) {
        return Call.of(line, folder);
    }

    Call json(String line) {
        return call(line + " --format json").succeeded();
    }
}
