package org.fluidflow.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fluidflow.ModelFamilies;
import org.fluidflow.core.Backend;
import org.fluidflow.core.Execution;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.program.Expr;
import org.fluidflow.core.internal.program.Program;
import org.fluidflow.models.internal.terrain.Band;
import org.fluidflow.models.internal.terrain.Medium;
import org.fluidflow.solvers.internal.Problems;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The small complex kernels on every path, in time for each problem, on one thread. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class KernelBenchmark {
    static final int PROBLEMS = 64;

    @Param({"product", "solve", "exponential", "doubling"})
    public String kernel = "";

    @Param({"2", "8", "16", "64"})
    public int order;

    @Param({"c-lanes", "c-single", "java-lanes", "OPENBLAS", "JBLAS"})
    public String path = "";

    private Supplier<Dense> work = () -> Dense.zeros(0, 0);

    @Setup
    public void prepare() {
        work = workFor(kernel, order, path);
    }

    @Benchmark
    @OperationsPerInvocation(PROBLEMS)
    public Dense run() {
        return work.get();
    }

    /** The kernel on T(s) of a dense model, at nodes like those of a horizon. Products are repeated eight times. */
    static Supplier<Dense> workFor(String kernel, int order, String path) {
        Expr s = Expr.input(1, 1);
        Expr t = Band.plain(Medium.of(ModelFamilies.denseRandom(2 * order, 0.8, 1)))
                .censored(s);
        Expr block = t.part(0, order, 0, order);
        Expr result = switch (kernel) {
            case "product" ->
                Stream.iterate(block, power -> power.times(block))
                        .skip(8)
                        .findFirst()
                        .orElseThrow();
            case "solve" -> block.solve(block);
            case "exponential" -> block.exp();
            default -> t.firstReturns(order, true);
        };
        Program program = Program.of(s, List.of(result.part(0, 1, 0, 1)));
        Dense nodes = Dense.of(1, 2 * PROBLEMS, (only, k) -> k < PROBLEMS ? 0.9 : 0.2 * (k - PROBLEMS));
        Problems.Path way = switch (path) {
            case "c-lanes" -> Problems.Path.NATIVE_LANES;
            case "c-single" -> Problems.Path.NATIVE_SINGLE;
            case "java-lanes" -> Problems.Path.JAVA_LANES;
            default -> Problems.Path.ONE_BY_ONE;
        };
        Execution execution = Execution.defaults()
                .withThreads(1)
                .withBackend(way == Problems.Path.ONE_BY_ONE ? Backend.valueOf(path) : Backend.AUTO);
        return () -> execution.call(() -> Problems.run(way, program, nodes, Problems.FULL_ACCURACY));
    }
}
