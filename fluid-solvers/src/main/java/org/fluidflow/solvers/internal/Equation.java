package org.fluidflow.solvers.internal;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluidflow.core.internal.Chains;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Memo;
import org.fluidflow.core.internal.Vectors;

/**
 * A Riccati equation whose T is a subgenerator, or is complex and diagonally dominant by rows. For a real one the
 * rates of leaking are known by themselves, so the diagonal, which may have suffered cancellation, need not be read.
 */
public final class Equation {
    private final Blocks<Dense> t;
    private final double[] leak;
    private final Supplier<double[]> stationary;

    private Equation(Blocks<Dense> t, double[] leak, Supplier<double[]> stationary) {
        this.t = t;
        this.leak = leak;
        this.stationary = stationary;
    }

    /** From T's entries off the diagonal and the rates of leaking. The diagonal of {@code rates} is overwritten. */
    public static Equation real(Dense rates, int rising, double[] leak) {
        Chains.balanceDiagonal(rates, leak);
        return real(Blocks.of(rates, rising), leak);
    }

    /** From a T whose diagonal agrees with its rates of leaking. */
    public static Equation real(Blocks<Dense> t, double[] leak) {
        return new Equation(
                t,
                leak,
                new Memo<>(() -> Vectors.maxAbs(leak) > 0 ? new double[0] : Chains.uniqueStationary(t.whole())));
    }

    /** From a T that does not leak, and a multiple of its only stationary law. */
    public static Equation conservative(Blocks<Dense> t, double[] stationary) {
        return new Equation(t, new double[stationary.length], () -> stationary);
    }

    public static Equation complex(Blocks<Dense> t) {
        return new Equation(t, new double[0], () -> new double[0]);
    }

    public Blocks<Dense> t() {
        return t;
    }

    double[] leak() {
        return leak;
    }

    public boolean isComplex() {
        return t.pp().isComplex() || t.pn().isComplex() || t.np().isComplex() || t.nn().isComplex();
    }

    /** The equation of Ψ̂. */
    Equation mirrored() {
        return new Equation(t.mirrored(), rotated(leak), () -> rotated(stationary.get()));
    }

    private double[] rotated(double[] byPhase) {
        return Vectors.of(byPhase.length, i -> byPhase[(i + t.rising()) % byPhase.length]);
    }

    /** Present if T has one null vector on each side. */
    Optional<Shift> shift() {
        double[] fluxes = stationary.get();
        return fluxes.length == 0 ? Optional.empty() : Optional.of(Shift.of(fluxes, t.rising()));
    }

    boolean canShift() {
        return shift().isPresent();
    }

    /**
     * The shifted equation if there is one; otherwise the equation. The eigenvalue moves only as far as the slowest
     * phase's rate, since the shift is added to every row and would drown the slow ones.
     */
    Blocks<Dense> wellSeparated() {
        DoubleStream rates = Stream.of(t.pp(), t.nn())
                .flatMapToDouble(block -> IntStream.range(0, block.rows()).mapToDouble(i -> -block.get(i, i)));
        return shift().map(shift ->
                        shift.apply(t, rates.filter(rate -> rate > 0).min().orElse(1)))
                .orElse(t);
    }

    /** The largest modulus on a block's diagonal; where that is 0, on the whole diagonal. */
    double largestRate(Dense block) {
        double own = Diagonal.of(block, 0).largest();
        return own > 0
                ? own
                : Diagonal.of(t.pp(), 0).and(Diagonal.of(t.nn(), 0)).largest();
    }
}
