package org.fluidflow.io.internal;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fluidflow.core.InvalidInputException;

/** Opens a file, tells its form, and hands it to that form's reader. */
public final class Source {
    private Source() {}

    /** Work on a file that may fail. */
    public interface Task<T> {
        T run() throws IOException;
    }

    /** Runs a task, and turns every way in which a file can make it fail into one message that names the file. */
    public static <T> T naming(String name, Task<T> task) {
        try {
            return task.run();
        } catch (InvalidInputException refusal) {
            throw Messages.at(name, refusal);
        } catch (IOException failure) {
            throw new InvalidInputException(name + ": cannot be read: " + Messages.reason(failure), failure);
        } catch (OutOfMemoryError exhausted) {
            // The reservations count this read alone, so the rest of the program may have taken the room.
            throw new InvalidInputException(
                    name + ": it does not fit in the memory that is free; raise the limit with -Xmx", exhausted);
        }
    }

    /** The tree of a model file. */
    public static Node readModel(Path file, Reading reading) throws IOException {
        try (TextReader text = new TextReader(Files.newInputStream(file), reading)) {
            return file.toString().endsWith(".json") ? JsonTree.read(text, reading) : YamlTree.read(text, reading);
        }
    }

    /** The tree of JSON text, or of YAML text if it does not start with a brace. */
    public static Node parse(String text, Reading reading) throws IOException {
        StringReader reader = new StringReader(text);
        return text.stripLeading().startsWith("{") ? JsonTree.read(reader, reading) : YamlTree.read(reader, reading);
    }

    public static LabelledArray readArray(Path file, Reading reading, boolean mayHaveLabels) {
        return naming(file.toString(), () -> new LabelledArray(readModel(file, reading)));
    }

    static void requireSize(long bytes) {
        if (bytes > Reading.MAX_FILE_BYTES) {
            throw new InvalidInputException("it is larger than the limit of " + (Reading.MAX_FILE_BYTES >> 30) + " GB");
        }
    }
}
