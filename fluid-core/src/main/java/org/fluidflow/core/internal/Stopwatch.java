package org.fluidflow.core.internal;

import java.util.concurrent.atomic.AtomicLong;

/** Times a computation, less any time that native libraries took to load meanwhile. */
public final class Stopwatch {
    private static final AtomicLong LOADING_NANOS = new AtomicLong();

    private final long began = System.nanoTime() - LOADING_NANOS.get();

    /** Notes that a library has been loading since {@code began}, a value of {@link System#nanoTime}. */
    public static void recordLoading(long began) {
        LOADING_NANOS.addAndGet(System.nanoTime() - began);
    }

    public double seconds() {
        return Math.max(0, System.nanoTime() - LOADING_NANOS.get() - began) / 1e9;
    }
}
