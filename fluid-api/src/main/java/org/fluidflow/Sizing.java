package org.fluidflow;

import java.util.Collections;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.Feature;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Regime;
import org.fluidflow.models.internal.Roots;
import org.fluidflow.models.internal.Support;

/**
 * The least capacity, or the least added service rate, that meets a target in the long run. Added service lowers the
 * slope of every phase and regime. The search assumes that more of either never does harm, which regimes can upset;
 * the value returned meets the target in any case. Instances are immutable.
 */
public final class Sizing {
    private static final double PRECISION = 1e-12;

    private final Setting setting;

    Sizing(Setting setting) {
        this.setting = setting;
    }

    /** The least capacity at which fluid is lost at no more than this rate. The model's own capacity is replaced. */
    public double capacityForLoss(double lossRate) {
        Checks.positive("the target loss rate", lossRate);
        return leastCapacity(law -> Math.log(law.lossRate() / lossRate), "a loss rate of " + Checks.show(lossRate));
    }

    /** The least level that the queue, with no capacity, exceeds with no more than this probability. */
    public double capacityForOverflow(double probability) {
        Support.refuse(setting.model(), "the overflow of an unbounded buffer", Feature.CAPACITY);
        return law(setting.model()).tailQuantile(probability);
    }

    /** The least added service at which the model's own buffer loses fluid at no more than this rate. */
    public double serviceForLoss(double lossRate) {
        Checks.positive("the target loss rate", lossRate);
        if (!setting.model().has(Feature.CAPACITY)) {
            throw new InvalidInputException("a target for loss needs a model with a capacity");
        }
        return leastService(law -> Math.log(law.lossRate() / lossRate), "a loss rate of " + Checks.show(lossRate));
    }

    /** The least added service at which the queue exceeds a level with no more than this probability. */
    public double serviceForOverflow(double level, double probability) {
        Support.requireLevel(setting.model(), "the overflow level", level, LevelProcess.QUEUE);
        if (!(probability > 0 && probability < 1)) {
            throw new InvalidInputException(
                    "an overflow probability must lie between 0 and 1, both excluded, not " + Checks.show(probability));
        }
        return leastService(
                law -> Math.log(law.tail(level) / probability),
                "an overflow probability of " + Checks.show(probability));
    }

    private StationaryLaw law(FluidModel model) {
        return setting.run(() -> Fluid.of(model).stationary());
    }

    private double leastCapacity(ToDoubleFunction<StationaryLaw> excess, String target) {
        FluidModel model = setting.model();
        double floor = model.regimes().stream().mapToDouble(Regime::above).reduce(0, Math::max);
        double fastest = fastestSlope();
        double leaving = Vectors.maxAbs(
                Vectors.of(model.phases(), i -> model.dynamics().generator().get(i, i)));
        double scale = floor > 0 ? floor : leaving > 0 ? fastest / leaving : 1;
        DoubleUnaryOperator atCapacity = capacity -> excess.applyAsDouble(law(model.withCapacity(capacity)));
        if (atCapacity.applyAsDouble(floor + PRECISION * scale) <= 0) {
            return floor;
        }
        return setting.run(() -> Roots.leastNonPositive(atCapacity, floor, scale, PRECISION))
                .orElseThrow(() -> new InvalidInputException("no capacity gives " + target
                        + ": a queue loses at least its drift, which is "
                        + Checks.show(Collections.max(ModelSummary.of(model).drifts()))));
    }

    private double leastService(ToDoubleFunction<StationaryLaw> excess, String target) {
        DoubleUnaryOperator withService = added -> {
            FluidModel served = setting.model().withRatesShifted(-added);
            return ModelSummary.of(served).stable() ? excess.applyAsDouble(law(served)) : Double.POSITIVE_INFINITY;
        };
        // An odd fraction keeps the search off the services that make a slope exactly 0.
        return setting.run(() -> withService.applyAsDouble(0) <= 0
                        ? OptionalDouble.of(0)
                        : Roots.leastNonPositive(withService, 0, fastestSlope() / 7.3, PRECISION))
                .orElseThrow(() -> new InvalidInputException("no added service gives " + target));
    }

    private double fastestSlope() {
        double fastest = Vectors.maxAbs(setting.model().dynamics().rates());
        return fastest > 0 ? fastest : 1;
    }
}
