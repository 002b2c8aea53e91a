package org.fluidflow.core;

import java.io.Serializable;
import java.util.function.Consumer;

/** Runs the independent parts of a job somewhere other than this process's threads, such as on a cluster. */
public interface Dispatcher {
    /** Computes parts 0 to {@code count} − 1 and hands their results to {@code sink} one by one, in that order. */
    void dispatch(Work work, int count, Consumer<double[]> sink);

    /** A job that is a plain value: any part of it can be computed anywhere, any number of times. */
    interface Work extends Serializable {
        double[] compute(int part);
    }
}
