package org.fluidflow.bench;

import java.util.concurrent.TimeUnit;
import org.fluidflow.Fluid;
import org.fluidflow.ModelFamilies;
import org.fluidflow.core.Backend;
import org.fluidflow.core.Execution;
import org.fluidflow.core.Matrix;
import org.fluidflow.erlang.BlockToeplitz;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.erlang.HorizonMethod;
import org.fluidflow.erlang.ToeplitzExponential;
import org.jblas.MatrixFunctions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The three block-Toeplitz exponentials beside JBLAS's dense one, on the Erlangized U of a dense model. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ToeplitzBenchmark {
    static final String DENSE = "jblas-dense";

    @Param({"EPSILON_CIRCULANT", "EMBEDDING", "TAYLOR", DENSE})
    public String method = "";

    /** The order of the blocks, and their number. The dense matrix has the order of their product. */
    @Param({"2x64", "2x256", "2x1024", "10x16", "10x128", "50x8", "50x32"})
    public String shape = "";

    private BlockToeplitz u = BlockToeplitz.identity(1, 1);

    @Setup
    public void prepare() {
        u = erlangized(shape);
        // JBLAS loads only after this back end has found its Fortran run time.
        Execution.defaults()
                .withBackend(Backend.JBLAS)
                .call(() -> Matrix.identity(1).times(Matrix.identity(1)));
    }

    @Benchmark
    public Object run() {
        return method.equals(DENSE)
                ? MatrixFunctions.expm(u.toMatrix().toJblas())
                : ToeplitzExponential.by(ToeplitzExponential.Method.valueOf(method))
                        .apply(u);
    }

    static BlockToeplitz erlangized(String shape) {
        int order = Integer.parseInt(shape.substring(0, shape.indexOf('x')));
        int stages = Integer.parseInt(shape.substring(shape.indexOf('x') + 1));
        return Fluid.of(ModelFamilies.denseRandom(2 * order, 0.8, 1))
                .erlangBlocks(Horizon.erlang(10, stages), HorizonMethod.AUTO)
                .u();
    }
}
