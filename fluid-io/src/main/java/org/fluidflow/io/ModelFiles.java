package org.fluidflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.io.internal.ModelTree;
import org.fluidflow.io.internal.TreeText;
import org.fluidflow.models.FluidModel;

/** Reads and writes model files. */
public final class ModelFiles {
    private ModelFiles() {}

    /** The forms in which a model can be written. */
    public enum Format {
        JSON,
        YAML
    }

    /**
     * Reads JSON, YAML, a table, a MAT file or a NumPy archive. {@link ModelDocument#read} gives the warnings about the
     * file as well.
     *
     * @throws InvalidInputException if the file cannot be read or does not hold a model
     */
    public static FluidModel read(Path file) {
        return ModelDocument.read(file).toModel();
    }

    /**
     * Writes a model atomically, in the form that the file's name ends in.
     *
     * @throws InvalidInputException unless the name ends in .json, .yaml or .yml and the file can be written
     */
    public static void write(FluidModel model, Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".json") && !name.endsWith(".yaml") && !name.endsWith(".yml")) {
            throw new InvalidInputException(file + ": a model is written as .json, .yaml or .yml");
        }
        OutputFiles.write(file, out -> write(model, name.endsWith(".json") ? Format.JSON : Format.YAML, out));
    }

    /** Writes a model in UTF-8, with every number exact. The stream is flushed and left open. */
    public static void write(FluidModel model, Format format, OutputStream out) throws IOException {
        Writer text = OutputFiles.text(out);
        if (format == Format.JSON) {
            TreeText.json(ModelTree.of(model), text);
        } else {
            TreeText.yaml(ModelTree.of(model), text);
        }
        text.flush();
    }

    /** The JSON Schema of a model file. */
    public static String schema() {
        try (InputStream in = Objects.requireNonNull(ModelFiles.class.getResourceAsStream("model.schema.json"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
