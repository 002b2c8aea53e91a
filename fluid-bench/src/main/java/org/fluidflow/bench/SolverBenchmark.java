package org.fluidflow.bench;

import java.util.concurrent.TimeUnit;
import org.fluidflow.Fluid;
import org.fluidflow.ModelFamilies;
import org.fluidflow.core.Backend;
import org.fluidflow.core.Complex;
import org.fluidflow.core.Execution;
import org.fluidflow.solvers.RiccatiMethod;
import org.fluidflow.solvers.RiccatiSolution;
import org.fluidflow.solvers.RiccatiSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The Riccati solvers, finding both Ψ and Ψ̂, by size, drift and back end. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SolverBenchmark {
    @Param({"AUTO", "ADDA", "SDA", "SDA_SS", "ACCURATE", "SIGN", "NEWTON"})
    public RiccatiMethod method = RiccatiMethod.AUTO;

    @Param({"10", "100", "1000"})
    public int phases;

    /** 1 is zero drift. */
    @Param({"0.8", "0.999999", "1"})
    public double load;

    @Param({"AUTO", "OPENBLAS", "JBLAS"})
    public Backend backend = Backend.AUTO;

    private Fluid fluid = Fluid.of(new double[][] {{0}}, 0);

    @Setup
    public void prepare() {
        fluid = Fluid.of(ModelFamilies.denseRandom(phases, load, 1))
                .withExecution(Execution.defaults().withBackend(backend));
    }

    @Benchmark
    public RiccatiSolution run() {
        return fluid.solve(RiccatiSolver.of(method), Complex.ZERO);
    }
}
