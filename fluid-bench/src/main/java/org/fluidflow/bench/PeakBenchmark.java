package org.fluidflow.bench;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.bytedeco.javacpp.DoublePointer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The machine's limit: OpenBLAS's dgemm of order 1000 on one thread, with nothing copied. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class PeakBenchmark {
    private static final int N = 1000;

    private final DoublePointer factor =
            new DoublePointer(new SplittableRandom(1).doubles((long) N * N).toArray());
    private final DoublePointer product = new DoublePointer((long) N * N);

    @Benchmark
    public void run() {
        blas_set_num_threads(1);
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, N, N, N, 1, factor, N, factor, N, 0, product, N);
    }
}
