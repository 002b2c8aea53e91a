package org.fluidflow.bench.soak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.fluidflow.models.Dynamics;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.fluidflow.models.Jump;
import org.fluidflow.models.PhaseType;
import org.fluidflow.models.Regime;

/** Random numbers and models that favour the edges: round values, near coincidences and wide ranges. */
final class Draw {
    private final SplittableRandom random;

    Draw(SplittableRandom random) {
        this.random = random;
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Both ends are included. */
    int integer(int from, int to) {
        return random.nextInt(from, to + 1);
    }

    double uniform(double from, double to) {
        return random.nextDouble(from, to);
    }

    /** Ten to a uniform power. */
    double decades(double from, double to) {
        return Math.pow(10, uniform(from, to));
    }

    int oneOf(int... values) {
        return values[random.nextInt(values.length)];
    }

    double among(double... values) {
        return values[random.nextInt(values.length)];
    }

    <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    double sign() {
        return among(-1, 1);
    }

    /** A multiple of a quarter, so that sums and products are exact. */
    double quarters(int from, int to) {
        return integer(from, to) / 4.0;
    }

    /** Positive and of order 1: exact in binary, round in decimal, or neither. */
    double ordinary() {
        return among(quarters(1, 12), integer(1, 30) / 10.0, uniform(0.2, 3));
    }

    /** A few last places from a value, or from 1e-13 to 1e-3 of it. A neighbour of 0 is taken on the scale of 1. */
    double beside(double value) {
        double scale = value == 0 ? 1 : Math.abs(value);
        return value + sign() * among(integer(1, 4) * Math.ulp(scale), 1e-9 * scale, decades(-13, -3) * scale);
    }

    double onOrBeside(double value) {
        return chance(0.4) ? value : beside(value);
    }

    static double[] vector(int size, DoubleSupplier entry) {
        return DoubleStream.generate(entry).limit(size).toArray();
    }

    static Generator generator(double[][] rates) {
        for (int i = 0; i < rates.length; i++) {
            rates[i][i] = 0;
            rates[i][i] = -Arrays.stream(rates[i]).sum();
        }
        return Generator.of(rates);
    }

    /** An irreducible generator, each of whose rows has a factor of its own. */
    Generator generator(int phases, DoubleSupplier speed) {
        double density = among(0.3, 1);
        double[][] rates = new double[phases][phases];
        for (int i = 0; i < phases; i++) {
            double factor = speed.getAsDouble();
            for (int j = 0; j < phases; j++) {
                rates[i][j] = j == (i + 1) % phases || chance(density) ? factor * ordinary() : 0;
            }
        }
        return generator(rates);
    }

    /** The same, but at times with a phase that is never left. */
    Generator perhapsAbsorbing(int phases, DoubleSupplier speed) {
        double[][] rates = generator(phases, speed).toArray();
        if (chance(0.15)) {
            Arrays.fill(rates[integer(0, phases - 1)], 0);
        }
        return Generator.of(rates);
    }

    /** Small integers, which repeat and vanish. */
    double[] roundSlopes(int phases) {
        return vector(phases, () -> integer(-3, 2));
    }

    /** Of any sign, at times with two that nearly coincide or one that nearly vanishes. */
    double[] slopes(int phases) {
        double[] slopes = chance(0.5) ? roundSlopes(phases) : vector(phases, () -> sign() * ordinary());
        if (chance(0.3)) {
            slopes[integer(0, phases - 1)] = beside(slopes[integer(0, phases - 1)]);
        }
        return slopes;
    }

    /** Round slopes of both signs on one time scale, with a drift of at most −0.3. */
    Dynamics stable(int phases) {
        Dynamics dynamics = Dynamics.of(generator(phases, () -> 1), roundSlopes(phases));
        boolean rises = Arrays.stream(dynamics.rates()).anyMatch(slope -> slope > 0);
        return rises && drift(dynamics) < -0.3 ? dynamics : stable(phases);
    }

    /** The drift of an irreducible chain without its jumps, by Gauss–Seidel sweeps. It serves only to aim a model. */
    static double drift(Dynamics dynamics) {
        double[][] q = dynamics.generator().toArray();
        double[] law = vector(q.length, () -> 1);
        for (int sweep = 0; sweep < 200 && q.length > 1; sweep++) {
            for (int j = 0; j < q.length; j++) {
                double inflow = 0;
                for (int i = 0; i < q.length; i++) {
                    inflow += i == j ? 0 : law[i] * q[i][j];
                }
                law[j] = (law[j] - inflow / q[j][j]) / 2;
            }
        }
        double flow = 0;
        for (int i = 0; i < q.length; i++) {
            flow += law[i] * dynamics.rate(i);
        }
        return flow / Arrays.stream(law).sum();
    }

    /** Up to four phases with any mix of a capacity, regimes, jumps and variances. A tame model has one scale. */
    FluidModel anyKeys(boolean tame, boolean mustBeStable) {
        int phases = integer(1, 4);
        boolean stiff = !tame && chance(0.25);
        DoubleSupplier speed = () -> stiff && chance(0.5) ? decades(-4, 9) : 1;
        boolean bounded = chance(0.45);
        List<Jump> jumps = new ArrayList<>();
        if (chance(0.3)) {
            jumps.add(new Jump(
                    integer(0, phases - 1),
                    integer(0, phases - 1),
                    uniform(0.1, 0.6),
                    chance(0.5) ? Jump.Direction.UP : Jump.Direction.DOWN,
                    PhaseType.erlang(uniform(0.1, 0.6), integer(1, 2))));
        }
        List<Regime> regimes = new ArrayList<>();
        int count = oneOf(0, 0, 1, 1, 2);
        double top = 0;
        Dynamics base = regime(phases, speed, tame, count == 0 && !bounded && mustBeStable, !jumps.isEmpty());
        for (int k = 1; k <= count; k++) {
            top = nextPoint(top, tame);
            regimes.add(new Regime(
                    top, regime(phases, speed, tame, k == count && !bounded && mustBeStable, !jumps.isEmpty())));
        }
        FluidModel model = FluidModel.of(base.generator(), base.rates())
                .withRegimes(regimes)
                .withJumps(jumps);
        model = bounded ? model.withCapacity(nextPoint(top, tame)) : model;
        if (phases == 1 ? chance(0.8) : phases < 4 && chance(0.3)) {
            double size = tame || chance(0.6) ? 1 : decades(-14, -1);
            model = model.withVariances(vector(phases, () -> phases > 1 && chance(0.4) ? 0 : size * ordinary()));
        }
        return model;
    }

    private double nextPoint(double last, boolean tame) {
        return tame || chance(0.8) ? last + ordinary() : last + Math.abs(beside(last) - last);
    }

    private Dynamics regime(int phases, DoubleSupplier speed, boolean tame, boolean falling, boolean jumps) {
        Dynamics dynamics = Dynamics.of(generator(phases, speed), tame ? roundSlopes(phases) : slopes(phases));
        double drift = drift(dynamics);
        double target;
        if (falling && (tame || jumps)) {
            target = Math.min(drift, -0.7);
        } else if (falling) {
            target = drift < -0.01 && chance(0.8) ? drift : -among(0.5, 0.5, 1e-3, 1e-8);
        } else {
            target = tame || chance(0.9) ? drift : among(0, 1e-9, -1e-9, -1e-4);
        }
        return Dynamics.of(
                dynamics.generator(),
                Arrays.stream(dynamics.rates()).map(c -> c + (target - drift)).toArray());
    }
}
