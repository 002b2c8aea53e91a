package org.fluidflow.cli.internal.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fluidflow.Estimates;
import org.fluidflow.Fluid;
import org.fluidflow.TransientLaw;
import org.fluidflow.cli.internal.call.Answer;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.erlang.HorizonMethod;
import org.fluidflow.io.Plot;
import org.fluidflow.io.Report;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Quantity;

/** The law of the level, its minimum or its maximum at some horizons. */
public final class TransientCommand implements ModelCommand {
    static final Flag METHOD = Flag.choice(
            "--method", "auto|contour|recursion|epsilon-circulant|embedding|taylor", "The last four need --stages");

    private static final Flag DENSITY = Flag.toggle("--density", "Also the density of the continuous part.");
    private static final Flag QUANTILES =
            Flag.of("--quantiles", "LIST", "Also the least levels whose cdf reaches these probabilities.");

    /** Each makes two columns. */
    private static final int MAX_QUANTILES = 1000;

    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "transient",
                "The law of the level, its minimum or its maximum at a time.",
                Flags.join(
                        Observed.FLAGS,
                        List.of(
                                Observed.TAIL,
                                DENSITY,
                                Observed.MEAN,
                                QUANTILES,
                                Observed.BY_PHASE,
                                METHOD,
                                Flags.PLOT)),
                "transient examples/asset.yaml --time 10 --stages 1000000 --at 0:40:21 --start-phase 2",
                "transient examples/asset.yaml --time 5,10 --of max --at 0:40:41 --plot max.png",
                "transient examples/dam.yaml --time 1:12:12 --start-level 20 --mean --quantiles 0.05");
    }

    @Override
    public Question question(Arguments arguments) {
        Observed observed = new Observed(arguments);
        double[] probabilities =
                Arrays.stream(arguments.listOrEmpty(QUANTILES)).distinct().toArray();
        Checks.between("the number of --quantiles", probabilities.length, 0, MAX_QUANTILES);
        arguments.requireFor(Observed.AT, DENSITY);
        arguments.exclude(QUANTILES, Horizons.ALL_STAGES, Observed.AND_LEVEL, Observed.END_PHASE);
        if (observed.quantity != Quantity.LEVEL) {
            arguments.refuse("is given for the level, not for its minimum or maximum", DENSITY, Observed.MEAN);
        }
        if (observed.levels.length == 0 && !observed.mean && probabilities.length == 0) {
            throw new InvalidInputException("transient needs --at, --mean or --quantiles");
        }
        HorizonMethod method = arguments.choice(METHOD, HorizonMethod.class);
        boolean density = arguments.has(DENSITY);
        return fluid -> new Laws(observed, fluid, method, density, probabilities).answer();
    }

    /** Each list has a table for each number of stages, or none if it was not asked for. */
    private static final class Laws {
        private final Observed observed;
        private final FluidModel model;
        private final double[] probabilities;
        private final List<Estimates> all = new ArrayList<>();
        private final List<Estimates> cdf;
        private final List<Estimates> tail;
        private final List<Estimates> density;
        private final List<Estimates> byPhase;
        private final List<Estimates> mean;
        private final List<Estimates> quantiles;

        Laws(Observed observed, Fluid fluid, HorizonMethod method, boolean withDensity, double[] probabilities) {
            this.observed = observed;
            this.probabilities = probabilities;
            model = fluid.model();
            observed.horizons.requireRoomFor(
                    2L * observed.rowsEach() * (probabilities.length + (observed.byPhase ? model.phases() : 0)));
            List<TransientLaw> laws =
                    observed.horizons.each(stages -> observed.law(fluid, stages).by(method));
            double[] levels = observed.levels;
            cdf = computed(levels.length > 0, laws, law -> law.cdf(levels));
            tail = computed(observed.tail, laws, law -> law.tail(levels));
            density = computed(withDensity, laws, law -> law.density(levels));
            byPhase = computed(observed.byPhase, laws, law -> law.cdfByPhase(levels));
            mean = computed(observed.mean, laws, TransientLaw::mean);
            quantiles = computed(probabilities.length > 0, laws, law -> law.quantiles(probabilities));
        }

        private List<Estimates> computed(
                boolean wanted, List<TransientLaw> laws, Function<TransientLaw, Estimates> measure) {
            List<Estimates> tables = wanted ? laws.stream().map(measure).toList() : List.of();
            all.addAll(tables);
            return tables;
        }

        Answer answer() {
            return Tables.answer(all, this::addTo).withPlot(this::plot);
        }

        private void addTo(Report.Builder report) {
            observed.addColumns(report);
            add(report, cdf, "cdf", "error", 1);
            add(report, tail, "tail", "tailError", 1);
            add(report, density, "density", "densityError", 1);
            add(report, mean, "mean", "meanError", observed.rowsEach());
            Approximations.of(quantiles)
                    .addColumns(report, "quantile", "quantileError", Tables.labels(probabilities), observed.rowsEach());
            if (observed.byPhase) {
                Approximations.of(byPhase).addColumns(report, "cdf", "error", model.phaseNames(), 1);
            }
        }

        private static void add(
                Report.Builder report, List<Estimates> tables, String name, String errorName, int repeats) {
            if (!tables.isEmpty()) {
                Approximations.of(tables).column(1, 0, repeats).addColumns(report, name, errorName);
            }
        }

        private Plot plot() {
            if (!density.isEmpty()) {
                return observed.horizons.plot(observed.title(), "density", observed.levels, Approximations.of(density));
            }
            if (!cdf.isEmpty()) {
                return observed.plot(Approximations.of(observed.tail ? tail : cdf));
            }
            List<String> names = new ArrayList<>();
            Tables.labels(probabilities).forEach(label -> names.add(Tables.indexed("quantile", label)));
            if (observed.mean) {
                names.add("mean");
            }
            return observed.horizons.plot(
                    observed.title(),
                    "level",
                    names,
                    Approximations.of(quantiles).beside(Approximations.of(mean), observed.horizons.rows()));
        }
    }
}
