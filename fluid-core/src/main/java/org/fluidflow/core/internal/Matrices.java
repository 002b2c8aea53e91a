package org.fluidflow.core.internal;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.fluidflow.core.ComplexMatrix;
import org.fluidflow.core.Matrix;

/** Moves between the public matrices and their storage without copying. The storage must not change afterwards. */
public final class Matrices {
    private static final AtomicReference<Access> ACCESS = new AtomicReference<>();

    private Matrices() {}

    private record Access(Function<Dense, Matrix> wrap, Function<Matrix, Dense> unwrap) {}

    /** Called by {@link Matrix} as it loads, which keeps its storage out of the public API. */
    public static void register(Function<Dense, Matrix> wrap, Function<Matrix, Dense> unwrap) {
        ACCESS.compareAndSet(null, new Access(wrap, unwrap));
    }

    private static Access access() {
        if (ACCESS.get() == null) {
            Objects.requireNonNull(Matrix.zeros(0, 0), "loads the class, which registers itself");
        }
        return Objects.requireNonNull(ACCESS.get());
    }

    /** The real part. */
    public static Matrix wrap(Dense dense) {
        return access().wrap().apply(new Dense(dense.rows(), dense.cols(), dense.re(), null));
    }

    public static ComplexMatrix wrapComplex(Dense dense) {
        return new ComplexMatrix(wrap(dense), wrap(new Dense(dense.rows(), dense.cols(), dense.im(), null)));
    }

    public static Dense dense(Matrix matrix) {
        return access().unwrap().apply(matrix);
    }

    public static Dense dense(ComplexMatrix matrix) {
        return new Dense(
                matrix.rows(),
                matrix.cols(),
                dense(matrix.re()).re(),
                dense(matrix.im()).re());
    }
}
