package org.fluidflow.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.fluidflow.Fluid;
import org.fluidflow.ModelFamilies;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.models.Regime;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** How the cost grows with the number of regimes, each of width 1, on 8 phases. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class RegimesBenchmark {
    @Param({"stationary", "transient", "passage"})
    public String question = "";

    @Param({"10", "100"})
    public int regimes;

    private Fluid fluid = Fluid.of(new double[][] {{0}}, 0);

    @Setup
    public void prepare() {
        List<Regime> bands = IntStream.range(1, regimes)
                .mapToObj(
                        k -> new Regime(k, ModelFamilies.denseRandom(8, 0.9, k).dynamics()))
                .toList();
        fluid = Fluid.of(ModelFamilies.denseRandom(8, 0.9, 0).withRegimes(bands).withCapacity(regimes));
    }

    @Benchmark
    public Object run() {
        return switch (question) {
            case "stationary" -> fluid.stationary().lossRate();
            case "transient" -> fluid.levelAt(Horizon.erlang(100, 10_000)).cdf(0.5, regimes / 2.0);
            default -> fluid.passageTo(regimes).moments(2);
        };
    }
}
