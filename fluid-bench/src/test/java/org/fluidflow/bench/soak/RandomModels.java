package org.fluidflow.bench.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fluidflow.Fluid;
import org.fluidflow.core.internal.Chains;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.Dynamics;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.fluidflow.models.Jump;
import org.fluidflow.models.PhaseType;
import org.fluidflow.models.Regime;

/** Seeded models that are meant to be hard: stiff, near-critical, sparse, reducible, and with any mix of keys. */
public final class RandomModels {
    private final SplittableRandom random;
    private final int phases;
    private final double density;
    private final double decades;
    private final boolean reducible;

    private RandomModels(SplittableRandom random, boolean tame) {
        this.random = random;
        phases = 1 + random.nextInt(!tame && random.nextInt(20) == 0 ? 30 : 6);
        density = random.nextBoolean() ? 1 : 0.3;
        decades = !tame && random.nextInt(3) == 0 ? random.nextDouble(12) : 0;
        reducible = !tame && random.nextInt(6) == 0;
    }

    /** A model with no optional part. A tame one is irreducible, on one time scale and clear of zero drift. */
    static FluidModel plain(SplittableRandom random, boolean tame) {
        return new RandomModels(random, tame).base(tame);
    }

    /** A model with each of a capacity, regimes, jumps and variances, or not, by chance. */
    public static FluidModel mixed(SplittableRandom random, boolean tame) {
        RandomModels maker = new RandomModels(random, tame);
        return maker.withKeys(maker.base(tame));
    }

    private FluidModel base(boolean tame) {
        FluidModel model = FluidModel.of(generator(), rates());
        List<Double> drifts = Fluid.of(model).summary().drifts();
        double[] targets = {-0.5, -0.5, -1, 0.3, 0, -1e-9, 1e-9, -1e-4};
        boolean keep = tame ? drifts.get(0) < -0.3 : random.nextBoolean();
        return keep
                ? model
                : model.withRatesShifted(targets[random.nextInt(tame ? 3 : targets.length)] - drifts.get(0));
    }

    private FluidModel withKeys(FluidModel base) {
        FluidModel model = base;
        double top = 0;
        List<Regime> regimes = new ArrayList<>();
        for (int k = random.nextBoolean() ? 0 : 1 + random.nextInt(3); k > 0; k--) {
            top += 0.25 * (1 + random.nextInt(6));
            regimes.add(new Regime(
                    top, k == 1 && random.nextBoolean() ? base.dynamics() : Dynamics.of(generator(), rates())));
        }
        model = model.withRegimes(regimes);
        model = random.nextBoolean() ? model.withCapacity(top + 0.5 * (1 + random.nextInt(6))) : model;
        List<Jump> jumps = new ArrayList<>();
        for (int k = random.nextInt(3) > 0 ? 0 : 1 + random.nextInt(2); k > 0; k--) {
            jumps.add(new Jump(
                    random.nextInt(phases),
                    random.nextInt(phases),
                    random.nextDouble(0.1, 1),
                    random.nextBoolean() ? Jump.Direction.UP : Jump.Direction.DOWN,
                    PhaseType.erlang(random.nextDouble(0.1, 0.6), 1 + random.nextInt(3))));
        }
        model = model.withJumps(jumps);
        return random.nextInt(3) > 0
                ? model
                : model.withVariances(Vectors.of(
                        phases, i -> random.nextBoolean() ? 0 : random.nextDouble(0.3, 2) * spread(decades / 3)));
    }

    private Generator generator() {
        double[] scales = Vectors.of(phases, i -> spread(decades));
        Dense rates = Dense.of(phases, phases, (i, j) -> {
            boolean linked =
                    (!reducible && j == (i + 1) % phases) || random.nextDouble() < density * (reducible ? 0.5 : 1);
            return linked ? scales[i] * random.nextDouble(0.2, 2) : 0;
        });
        Chains.balanceDiagonal(rates, new double[phases]);
        return Generator.of(rates.toArray());
    }

    /** Round rates, which repeat and vanish, or any. */
    private double[] rates() {
        boolean round = random.nextBoolean();
        boolean uneven = random.nextInt(3) == 0;
        return Vectors.of(
                phases,
                i -> round
                        ? random.nextInt(-3, 3)
                        : random.nextDouble(0.2, 3)
                                * (random.nextBoolean() ? 1 : -1)
                                * spread(uneven ? decades / 2 : 0));
    }

    private double spread(double powersOfTen) {
        return Math.pow(10, powersOfTen * (random.nextDouble() - 0.5));
    }
}
