package org.fluidflow.cli.internal.commands;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluidflow.Estimates;
import org.fluidflow.TransientLaw;
import org.fluidflow.cli.internal.call.Answer;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.Complex;
import org.fluidflow.core.ComplexMatrix;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.erlang.HorizonMethod;
import org.fluidflow.io.Plot;
import org.fluidflow.models.Start;
import org.fluidflow.solvers.RiccatiMethod;
import org.fluidflow.solvers.RiccatiSolution;
import org.fluidflow.solvers.RiccatiSolver;

/** Sets the Riccati methods, or those for an Erlang horizon, side by side in time and error. */
public final class CompareCommand implements ModelCommand {
    private static final Flag METHODS =
            Flag.of("--methods", "A,B", "Only these methods, named as for solve or transient.");
    private static final Flag REPEATS =
            Flag.of("--repeats", "N", "After the warm-up, take the least time of N runs or more. Default: 3.");
    private static final List<String> HORIZON_METHODS = TransientCommand.METHOD.choices().stream()
            .filter(name -> !name.equals("auto"))
            .toList();

    /** The tolerance of the contour that the horizon methods are measured against. */
    private static final double REFERENCE_TOLERANCE = 1e-13;

    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "compare",
                "Time every Riccati method, or with --stages every horizon method.",
                Flags.join(List.of(METHODS, REPEATS, SolveCommand.S), Observed.FLAGS, List.of(Flags.PLOT)),
                "compare examples/multiplexer.yaml --plot convergence.png",
                "compare examples/asset.yaml --time 10 --stages 64,256 --at 0,7.3");
    }

    @Override
    public Question question(Arguments arguments) {
        arguments.requireFor(Horizons.STAGES, Observed.FLAGS.toArray(new Flag[0]));
        arguments.exclude(Horizons.STAGES, SolveCommand.S);
        int repeats = arguments.count(REPEATS, 1, 1_000_000, 3);
        return arguments.has(Horizons.STAGES) ? horizons(arguments, repeats) : riccati(arguments, repeats);
    }

    @Override
    public Optional<Start> defaultStart(Arguments arguments) {
        return arguments.has(Horizons.STAGES) ? ModelCommand.super.defaultStart(arguments) : Optional.empty();
    }

    private static List<String> methods(Arguments arguments, List<String> all) {
        return arguments.has(METHODS)
                ? Stream.of(arguments.text(METHODS).split(",", -1))
                        .map(name -> Arguments.oneOf(METHODS, name, all))
                        .toList()
                : all;
    }

    private static Question riccati(Arguments arguments, int repeats) {
        Complex s = SolveCommand.discountRate(arguments);
        List<String> methods = methods(arguments, SolveCommand.RICCATI_METHODS);
        List<RiccatiSolver> solvers = methods.stream()
                .map(name -> SolveCommand.solver(name, arguments))
                .toList();
        RiccatiSolver best = RiccatiSolver.of(s.im() == 0 ? RiccatiMethod.ACCURATE : RiccatiMethod.AUTO);
        return fluid -> {
            RiccatiSolution reference = fluid.solve(best, s);
            List<Trial<RiccatiSolution>> trials = Trial.of(methods, repeats, k -> fluid.solve(solvers.get(k), s));
            double[] errors = Trial.measure(trials, RiccatiSolution::error);
            double[] normwise = Trial.measure(trials, solution -> distance(solution, reference, false));
            double[] entrywise = Trial.measure(trials, solution -> distance(solution, reference, true));
            return Answer.of("comparison", List.of(), report -> {
                        Trial.addTable(
                                report,
                                trials,
                                Trial.counts(
                                        "steps",
                                        Trial.measure(
                                                trials,
                                                solution ->
                                                        solution.convergence().steps())),
                                Tables.errorColumn(
                                        "residual",
                                        Trial.measure(
                                                trials,
                                                solution ->
                                                        solution.convergence().residual())),
                                Tables.errorColumn("error", errors),
                                Tables.errorColumn("normwise", normwise),
                                Tables.errorColumn("entrywise", entrywise));
                        report.text(
                                "reference", reference.convergence().method().label());
                    })
                    .withMachineLimits(Trial.machineLimits(trials))
                    .withPlot(() -> histories(trials));
        };
    }

    /** The largest difference in Ψ or Ψ̂, relative to that entry of the reference or else to its largest. */
    private static double distance(RiccatiSolution solution, RiccatiSolution reference, boolean entrywise) {
        double worst = 0;
        double largest = Double.MIN_NORMAL;
        for (RiccatiSolution.Part part : List.of(RiccatiSolution.Part.PSI, RiccatiSolution.Part.PSI_HAT)) {
            ComplexMatrix found = solution.getComplex(part);
            ComplexMatrix exact = reference.getComplex(part);
            for (int i = 0; i < exact.rows(); i++) {
                for (int j = 0; j < exact.cols(); j++) {
                    double size = exact.get(i, j).abs();
                    double gap = found.get(i, j).plus(exact.get(i, j).times(-1)).abs();
                    largest = Math.max(largest, size);
                    worst = Math.max(worst, entrywise && gap > 0 ? gap / size : gap);
                }
            }
        }
        return entrywise ? worst : worst / largest;
    }

    /** The linear method can take thousands of steps, which would squeeze the others out of sight. */
    private static Plot histories(List<Trial<RiccatiSolution>> trials) {
        int shown = 60;
        Plot plot = SolveCommand.convergenceAxes();
        for (Trial<RiccatiSolution> trial : trials) {
            RiccatiSolution solution = trial.result();
            if (solution != null) {
                List<Double> history = solution.convergence().history();
                plot = Curves.counted(
                        plot, trial.method(), 1, Tables.numbers(history.subList(0, Math.min(shown, history.size()))));
            }
        }
        return plot;
    }

    private static Question horizons(Arguments arguments, int repeats) {
        Observed observed = new Observed(arguments);
        double[] levels = observed.levels.length > 0 ? observed.levels : new double[] {observed.origin.level()};
        List<String> methods = methods(arguments, HORIZON_METHODS);
        List<Long> stages = observed.horizons.each(Long::valueOf);
        if (stages.size() == 1) {
            arguments.refuse("needs several --stages, to draw the time against them", Flags.PLOT);
        }
        return fluid -> {
            List<Trial<Estimates>> trials = new ArrayList<>();
            List<Double> distances = new ArrayList<>();
            List<Double> referenceErrors = new ArrayList<>();
            for (long count : stages) {
                Estimates reference = observed.law(fluid.withTolerance(REFERENCE_TOLERANCE), count)
                        .cdf(levels);
                referenceErrors.add(reference.error());
                List<TransientLaw> laws = methods.stream()
                        .map(method -> observed.law(fluid, count).by(Arguments.constant(HorizonMethod.class, method)))
                        .toList();
                List<Trial<Estimates>> round =
                        Trial.of(methods, repeats, k -> laws.get(k).cdf(levels));
                trials.addAll(round);
                for (double distance : Trial.measure(round, found -> distance(found, reference))) {
                    distances.add(distance);
                }
            }
            return Answer.of("comparison", warnings(trials), report -> {
                        report.column(Trial.counts(
                                "stages",
                                Vectors.of(
                                        trials.size(),
                                        row -> stages.get(row / methods.size()).doubleValue())));
                        Trial.addTable(
                                report,
                                trials,
                                Tables.errorColumn("error", Trial.measure(trials, Estimates::error)),
                                Tables.errorColumn("distance", Tables.numbers(distances)));
                        report.text("reference", HorizonMethod.CONTOUR.label())
                                .number("referenceError", Collections.max(referenceErrors), Tables.ERROR_DIGITS);
                    })
                    .withMachineLimits(Trial.machineLimits(trials))
                    .withPlot(() -> Curves.of(
                            Plot.of("The horizon methods", "stages", "seconds").withLogY(),
                            methods.size(),
                            methods::get,
                            Tables.numbers(stages, Long::doubleValue),
                            method -> Approximations.exact(Tables.numbers(trials, Trial::seconds))
                                    .column(methods.size(), method, 1)));
        };
    }

    private static List<String> warnings(List<Trial<Estimates>> trials) {
        List<String> warnings = new ArrayList<>();
        for (Trial<Estimates> trial : trials) {
            Estimates found = trial.result();
            if (found != null) {
                found.diagnostics().warnings().forEach(warning -> warnings.add(trial.method() + ": " + warning));
            }
        }
        return warnings;
    }

    private static double distance(Estimates found, Estimates reference) {
        return Vectors.maxAbs(Vectors.plus(Tables.values(List.of(found)), -1, Tables.values(List.of(reference))));
    }
}
