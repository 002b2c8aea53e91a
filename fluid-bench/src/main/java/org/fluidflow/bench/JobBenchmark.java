package org.fluidflow.bench;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.fluidflow.Estimates;
import org.fluidflow.Fluid;
import org.fluidflow.ModelFamilies;
import org.fluidflow.TransientLaw;
import org.fluidflow.core.Backend;
import org.fluidflow.core.Execution;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.models.Start;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The main job: the level's cdf on a grid of 101 levels at an Erlang horizon, in a warm JVM. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class JobBenchmark {
    @Param({"4", "32"})
    public int phases;

    @Param({"1024", "1000000"})
    public long stages;

    @Param({"AUTO", "JAVA", "OPENBLAS", "JBLAS"})
    public Backend backend = Backend.AUTO;

    @Param({"1", "2"})
    public int threads;

    private Supplier<Estimates> job = () -> law(2, 1, Execution.defaults()).cdf(1);

    @Setup
    public void prepare() {
        TransientLaw law =
                law(phases, stages, Execution.defaults().withBackend(backend).withThreads(threads));
        job = () -> law.cdf(levels());
    }

    @Benchmark
    public Estimates run() {
        return job.get();
    }

    static TransientLaw law(int phases, long stages, Execution execution) {
        return Fluid.of(ModelFamilies.denseRandom(phases, 0.8, 1))
                .withExecution(execution)
                .startingAt(Start.inPhase(0, 0))
                .levelAt(Horizon.erlang(10, stages));
    }

    static double[] levels() {
        return Vectors.of(101, k -> k / 10.0);
    }
}
