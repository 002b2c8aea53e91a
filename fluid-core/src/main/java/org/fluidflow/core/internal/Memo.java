package org.fluidflow.core.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed when first asked for, and then kept. It is safe to share. */
public final class Memo<T> implements Supplier<T> {
    private final Supplier<T> source;
    private @Nullable T value;

    public Memo(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public synchronized T get() {
        if (value == null) {
            value = source.get();
        }
        return value;
    }
}
