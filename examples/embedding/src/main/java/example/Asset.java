package example;

import org.fluidflow.Estimates;
import org.fluidflow.Fluid;
import org.fluidflow.core.Backend;
import org.fluidflow.core.Execution;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.models.Start;

/** The law of an asset's value at an Erlang horizon of a million stages. Its argument may name a back end: OPENBLAS. */
public final class Asset {
    private static final double[][] GENERATOR = {
        {-1.25, 1, 0.125, 0.125},
        {1, -1.25, 0.125, 0.125},
        {1, 0, -8, 7},
        {0, 1, 7, -8}
    };

    private Asset() {}

    public static void main(String[] arguments) {
        Backend backend = arguments.length == 0 ? Backend.AUTO : Backend.valueOf(arguments[0]);
        double[] levels = {0, 1, 7.3, 30};
        Estimates cdf = Fluid.of(GENERATOR, 2, -1, 10, -10)
                .withExecution(Execution.defaults().withBackend(backend))
                .startingAt(Start.inPhase(0, 1))
                .levelAt(Horizon.erlang(10, 1_000_000))
                .cdf(levels);
        for (int k = 0; k < levels.length; k++) {
            System.out.println("P[level <= " + levels[k] + "] = " + cdf.value(0, k) + " +- " + cdf.error(0, k));
        }
    }
}
