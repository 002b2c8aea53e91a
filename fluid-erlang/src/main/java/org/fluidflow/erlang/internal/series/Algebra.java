package org.fluidflow.erlang.internal.series;

import java.util.function.UnaryOperator;
import org.fluidflow.erlang.HorizonMethod;

/** How series multiply, and which exponential they take. */
public record Algebra(boolean byFft, UnaryOperator<Series> exponential) {
    private static final Tuning TIGHT = Tuning.to(1e-14);

    /** Direct products, in which each entry keeps its relative accuracy. */
    public static final Algebra DIRECT =
            new Algebra(false, series -> TaylorExponential.of(series, TIGHT).value());

    public static final Algebra FAST = new Algebra(
            true, series -> CirculantExponential.damped(series, TIGHT).value());

    public static Algebra of(HorizonMethod method) {
        return switch (method) {
            case RECURSION -> DIRECT;
            case EMBEDDING ->
                new Algebra(
                        true,
                        series -> CirculantExponential.embedded(series, TIGHT).value());
            case TAYLOR -> new Algebra(true, DIRECT.exponential);
            case AUTO, CONTOUR, EPSILON_CIRCULANT -> FAST;
        };
    }
}
