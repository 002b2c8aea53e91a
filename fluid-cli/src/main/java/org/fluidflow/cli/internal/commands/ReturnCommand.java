package org.fluidflow.cli.internal.commands;

import java.util.List;
import org.fluidflow.Cycle;
import org.fluidflow.Estimates;
import org.fluidflow.Fluid;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.internal.Vectors;

/** First returns: Ψ(s, t) of a cycle, or the first level when the second level returns to 0. */
public final class ReturnCommand implements ModelCommand {
    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "return",
                "The first return of a cycle, or of the second level.",
                ReturnFlags.FLAGS,
                "return examples/day-night.yaml --cycle-time 6 --time 0:24:5 --start-phase burst",
                "return examples/threshold.yaml --of second --at 0.5,1,2 --start-phase idle");
    }

    @Override
    public Question question(Arguments arguments) {
        ReturnFlags flags = new ReturnFlags(arguments);
        return fluid -> {
            List<String> phases = fluid.model().phaseNames();
            Estimates law = law(flags, flags.origin.applyTo(fluid));
            int cells = flags.bounds.length * phases.size();
            Approximations all = Approximations.of(law);
            Approximations cdf = all.range(0, cells);
            Approximations totals = all.range(cells, cells + phases.size());
            Approximations total = new Approximations(
                    new double[] {Math.min(1, Vectors.sum(totals.values()))},
                    new double[] {Vectors.sum(totals.errors())});
            EstimateSheet sheet = new EstimateSheet();
            sheet.note("cdf", law);
            sheet.add(report -> {
                report.column(flags.boundsColumn());
                cdf.addColumns(report, "cdf", "error", phases, 1);
                total.addNumbers(report, "probability");
                totals.addVectors(report, "probabilityByPhase", phases);
            });
            return sheet.answer().withPlot(() -> flags.plot(phases, phase -> cdf.column(phases.size(), phase, 1)));
        };
    }

    /** With a last row that has no bound. */
    private static Estimates law(ReturnFlags flags, Fluid fluid) {
        if (!flags.ofSecond) {
            Cycle cycle = fluid.cycle();
            return cycle.firstReturn(flags.cycleTime, Vectors.concat(flags.bounds, new double[] {cycle.period()}));
        }
        double[] levels = Vectors.concat(flags.bounds, new double[] {Double.POSITIVE_INFINITY});
        ReturnFlags.RandomStart start = flags.random;
        return start == null
                ? fluid.twoLevels().firstReturn(levels)
                : fluid.twoLevels().firstReturnFrom(start.atoms(), start.weights(), start.decay(), levels);
    }
}
