package org.fluidflow.erlang.internal.series;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.fluidflow.erlang.BlockToeplitz;

/** Makes a public block-Toeplitz matrix of a series without copying it. */
public final class SeriesAccess {
    private static final AtomicReference<Function<Series, BlockToeplitz>> WRAP = new AtomicReference<>();

    private SeriesAccess() {}

    /** Called by {@link BlockToeplitz} as it loads, which keeps its storage out of the public API. */
    public static void register(Function<Series, BlockToeplitz> wrap) {
        WRAP.compareAndSet(null, wrap);
    }

    public static BlockToeplitz wrap(Series series) {
        if (WRAP.get() == null) {
            Objects.requireNonNull(BlockToeplitz.identity(0, 1), "loads the class, which registers itself");
        }
        return Objects.requireNonNull(WRAP.get()).apply(series);
    }
}
