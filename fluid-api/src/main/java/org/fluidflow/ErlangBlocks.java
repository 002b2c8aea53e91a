package org.fluidflow;

import java.util.List;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.core.internal.Stopwatch;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.core.internal.program.Split;
import org.fluidflow.erlang.BlockToeplitz;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.erlang.HorizonMethod;
import org.fluidflow.erlang.ToeplitzExponential;
import org.fluidflow.erlang.internal.contour.ErlangHorizons;
import org.fluidflow.erlang.internal.series.Algebra;
import org.fluidflow.erlang.internal.series.Series;
import org.fluidflow.erlang.internal.series.SeriesAccess;
import org.fluidflow.erlang.internal.series.SeriesRiccati;
import org.fluidflow.models.internal.terrain.Band;
import org.fluidflow.models.internal.terrain.Direction;
import org.fluidflow.models.internal.terrain.Medium;
import org.fluidflow.solvers.internal.Blocks;

/**
 * The matrices of the Erlangized model, which are block upper-triangular Toeplitz: block k is for k more stages having
 * ended meanwhile. Phases keep the model's order. Instances are immutable.
 */
public final class ErlangBlocks {
    private final Setting setting;
    private final Series psi;
    private final Series psiHat;
    private final Series u;
    private final Series uHat;
    private final double residual;
    private final Diagnostics diagnostics;

    ErlangBlocks(Setting setting, Horizon horizon, HorizonMethod method) {
        Stopwatch stopwatch = new Stopwatch();
        Checks.between(
                "the number of stages",
                horizon.stages(),
                1,
                method == HorizonMethod.RECURSION ? ErlangHorizons.MAX_RECURSION_STAGES : BlockToeplitz.MAX_LENGTH);
        int stages = (int) horizon.stages();
        int phases = setting.model().phases();
        Checks.fitsInMemory(stages + " stages of " + phases + " phases", 8.0 * 16 * stages * phases * phases);
        double rate = stages / Checks.positive("time", horizon.time());
        Band band = Band.plain(Medium.of(setting.model()));
        Series whole = band.censored(Series.linear(rate, -rate, stages, Algebra.of(method)));
        Blocks<Series> t = Blocks.of(whole, band.count(Direction.UP));
        Blocks<Series> returns = Blocks.of(SeriesRiccati.firstReturns(whole, new Split(t.rising(), true)), t.rising());
        this.setting = setting;
        psi = returns.pn();
        psiHat = returns.np();
        u = t.u(psi);
        uHat = t.mirrored().u(psiHat);
        double left = Math.max(
                Vectors.maxAbs(t.residual(psi).flat().re()),
                Vectors.maxAbs(t.mirrored().residual(psiHat).flat().re()));
        residual = left == 0 ? 0 : left / whole.norm();
        diagnostics = Setting.diagnostics(
                (method == HorizonMethod.RECURSION ? method : HorizonMethod.EPSILON_CIRCULANT).label(),
                stopwatch,
                stages,
                List.of());
    }

    public BlockToeplitz psi() {
        return SeriesAccess.wrap(psi);
    }

    public BlockToeplitz psiHat() {
        return SeriesAccess.wrap(psiHat);
    }

    public BlockToeplitz u() {
        return SeriesAccess.wrap(u);
    }

    public BlockToeplitz uHat() {
        return SeriesAccess.wrap(uHat);
    }

    /** W_x = exp(Ux): the first passages down by x, with their error. */
    public ToeplitzExponential.Result w(double x, ToeplitzExponential exponential) {
        return setting.run(() -> exponential.apply(u().times(Checks.nonNegative("the distance", x))));
    }

    /** Ŵ_x = exp(Ûx): the first passages up by x, with their error. */
    public ToeplitzExponential.Result wHat(double x, ToeplitzExponential exponential) {
        return setting.run(() -> exponential.apply(uHat().times(Checks.nonNegative("the distance", x))));
    }

    /** The largest entry of either Riccati equation's residual, relative to the norm of its coefficients. */
    public double residual() {
        return residual;
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }
}
