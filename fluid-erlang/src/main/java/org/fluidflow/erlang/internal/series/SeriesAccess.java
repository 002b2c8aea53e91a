package org.fluidflow.erlang.internal.series;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.fluidflow.erlang.BlockToeplitz;

/** Makes a public block-Toeplitz matrix of a series, and the reverse, without copying. */
public final class SeriesAccess {
    private static final AtomicReference<Function<Series, BlockToeplitz>> WRAP = new AtomicReference<>();
    private static final AtomicReference<Function<BlockToeplitz, Series>> UNWRAP = new AtomicReference<>();

    private SeriesAccess() {}

    /** Called by {@link BlockToeplitz} as it loads, which keeps its storage out of the public API. */
    public static void register(Function<Series, BlockToeplitz> wrap, Function<BlockToeplitz, Series> unwrap) {
        UNWRAP.compareAndSet(null, unwrap);
        WRAP.compareAndSet(null, wrap);
    }

    public static Series unwrap(BlockToeplitz matrix) {
        return Objects.requireNonNull(UNWRAP.get()).apply(matrix);
    }

    public static BlockToeplitz wrap(Series series) {
        if (WRAP.get() == null) {
            Objects.requireNonNull(BlockToeplitz.identity(0, 1), "loads the class, which registers itself");
        }
        return Objects.requireNonNull(WRAP.get()).apply(series);
    }
}
