package org.fluidflow.models.internal.terrain;

import org.jspecify.annotations.Nullable;

/** A band between two points, seen from the start: it begins at {@code near}. An unbounded one has no junction. */
public record Stretch(
        Band band,
        Direction outward,
        double near,
        double far,
        @Nullable Junction junction) {
    public double width() {
        return Math.abs(far - near);
    }
}
