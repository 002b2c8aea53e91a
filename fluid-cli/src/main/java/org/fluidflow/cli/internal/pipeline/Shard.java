package org.fluidflow.cli.internal.pipeline;

import org.fluidflow.cli.internal.call.NumberLists;
import org.fluidflow.core.InvalidInputException;

/** The points whose number is {@code index} modulo {@code count}; so dear and cheap regions of a grid are shared out. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    private static final int MAX_COUNT = 1_000_000;

    /** Reads {@code I/N}. */
    static Shard of(String text) {
        String[] parts = text.split("/", -1);
        if (parts.length != 2) {
            throw new InvalidInputException("--shard takes I/N, such as 3/10, not '" + text + "'");
        }
        int count = (int) NumberLists.integer("the N of --shard I/N", parts[1], 1, MAX_COUNT);
        return new Shard((int) NumberLists.integer("the I of --shard I/N", parts[0], 1, count), count);
    }

    /** How many of a grid's points it has. */
    long rows(long points) {
        return (points - index + count) / count;
    }

    /** The number, from 1, of the point in a row that is counted from 0. */
    long point(long row) {
        return index + row * count;
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
