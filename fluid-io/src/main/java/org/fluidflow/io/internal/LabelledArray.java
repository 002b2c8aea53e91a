package org.fluidflow.io.internal;

import java.util.List;

/** The content of an array file, with the names that a table gave its rows or columns, if any. */
public record LabelledArray(Node content, List<String> labels) {
    LabelledArray(Node content) {
        this(content, List.of());
    }
}
