package org.fluidflow;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.fluidflow.core.Backend;
import org.fluidflow.core.Complex;
import org.fluidflow.core.Execution;
import org.fluidflow.core.internal.Matrices;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.erlang.Horizon;
import org.fluidflow.erlang.HorizonMethod;
import org.fluidflow.erlang.ToeplitzExponential;
import org.fluidflow.models.Dynamics;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Generator;
import org.fluidflow.models.Jump;
import org.fluidflow.models.PhaseType;
import org.fluidflow.models.Regime;
import org.fluidflow.models.Start;
import org.fluidflow.solvers.RiccatiMethod;
import org.fluidflow.solvers.RiccatiSolution;
import org.fluidflow.solvers.RiccatiSolver;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Any change of units that doubles can hold changes nothing. */
class UnitsTest {
    private enum Kind {
        PLAIN,
        BANDS,
        JUMPS,
        BROWNIAN
    }

    /** A seeded model in which a time of 1 reads {@code time}, and a level of 1 reads {@code level}. */
    private record Units(Kind kind, int phases, double time, double level, Backend backend) {
        Fluid fluid() {
            Dynamics own = ModelFamilies.denseRandom(phases, 0.6, phases).dynamics();
            Generator generator = Generator.of(
                    Matrices.dense(own.generator().toMatrix()).times(1 / time).toArray());
            double[] rates = Vectors.of(phases, i -> i == 1 ? 0 : own.rate(i) * (level / time));
            FluidModel model = FluidModel.of(generator, rates);
            Regime faster = new Regime(1.5 * level, Dynamics.of(generator, Vectors.scaled(rates, 2)));
            model = switch (kind) {
                case PLAIN -> model;
                case BANDS -> model.withRegimes(List.of(faster)).withCapacity(4 * level);
                case JUMPS ->
                    model.withJumps(
                            List.of(new Jump(0, 2, 0.3 / time, Jump.Direction.DOWN, PhaseType.erlang(level / 2, 2))));
                case BROWNIAN ->
                    model.withRegimes(List.of(faster))
                            .withVariances(Vectors.of(phases, i -> i < 2 ? level * (level / time) : 0));
            };
            return Fluid.of(model)
                    .startingAt(Start.inPhase(level, 0))
                    .withExecution(Execution.defaults().withBackend(backend));
        }

        /** Whether the model's own numbers are in range. */
        boolean isHeld() {
            return Math.abs(Math.log10(level) * (kind == Kind.BROWNIAN ? 2 : 1) - Math.log10(time)) < 290;
        }
    }

    private static Map<String, ToDoubleFunction<Units>> laws(boolean secondMoments) {
        Map<String, ToDoubleFunction<Units>> laws = new LinkedHashMap<>();
        laws.put("tail", u -> u.fluid().stationary().tail(2 * u.level));
        laws.put("density", u -> u.fluid().stationary().density(2 * u.level) * u.level);
        laws.put("mean", u -> u.fluid().stationary().mean() / u.level);
        laws.put("quantile", u -> u.fluid().stationary().quantile(0.99) / u.level);
        laws.put("decay", u -> 1 / (u.fluid().stationary().decayRate() * u.level));
        laws.put("loss", u -> u.fluid().stationary().lossRate() / (u.level / u.time));
        laws.put(
                "escape",
                u -> u.fluid().escape(0, 3 * u.level).transform(0.2 / u.time).upper());
        laws.put("escape time", u -> u.fluid().escape(0, 3 * u.level).meanTime() / u.time);
        laws.put("passage", u -> u.fluid().passageTo(0).probability());
        laws.put("passage up", u -> u.fluid().passageTo(3 * u.level).moments(1).get(0) / u.time);
        laws.put("passage down", u -> u.fluid().passageTo(0).moments(1).get(0) / u.time);
        if (secondMoments) {
            laws.put("variance", u -> u.fluid().stationary().variance() / u.level / u.level);
            laws.put("passage moment", u -> u.fluid().passageTo(0).moments(2).get(1) / u.time / u.time);
        }
        laws.put(
                "passage transform",
                u -> u.fluid()
                        .passageTo(0)
                        .transform(new Complex(1 / u.time, 2 / u.time))
                        .im());
        laws.put(
                "passage cdf",
                u -> u.fluid()
                        .passageTo(0)
                        .cdf(List.of(Horizon.erlang(3 * u.time, 4)))
                        .value());
        laws.put(
                "Erlang cdf",
                u -> u.fluid()
                        .levelAt(Horizon.erlang(2 * u.time, 4))
                        .cdf(1.3 * u.level)
                        .value());
        laws.put(
                "Erlang mean",
                u -> u.fluid().levelAt(Horizon.erlang(2 * u.time, 4)).mean().value() / u.level);
        laws.put(
                "fixed cdf",
                u -> u.fluid()
                        .levelAt(Horizon.at(20 * u.time))
                        .cdf(1.3 * u.level)
                        .value());
        return laws;
    }

    private static Map<String, ToDoubleFunction<Units>> solvers() {
        Map<String, ToDoubleFunction<Units>> solvers = new LinkedHashMap<>();
        for (RiccatiMethod method : RiccatiMethod.values()) {
            for (Complex s : List.of(Complex.ZERO, Complex.real(0.5), new Complex(0.5, 2))) {
                if (s.im() == 0 || (method != RiccatiMethod.ACCURATE && method != RiccatiMethod.SIGN)) {
                    solvers.put(method + " at " + s, u -> {
                        RiccatiSolution found = u.fluid().solve(RiccatiSolver.of(method), s.times(1 / u.time));
                        assertTrue(found.error() < 1e-11, method + " has the error " + found.error());
                        return found.getComplex(RiccatiSolution.Part.PSI).re().get(0, 0);
                    });
                }
            }
        }
        for (HorizonMethod blocks : List.of(HorizonMethod.RECURSION, HorizonMethod.AUTO)) {
            for (ToeplitzExponential.Method method : ToeplitzExponential.Method.values()) {
                solvers.put(
                        blocks + " and " + method,
                        u -> u.fluid()
                                .erlangBlocks(Horizon.erlang(2 * u.time, 4), blocks)
                                .w(u.level, ToeplitzExponential.by(method))
                                .value()
                                .block(2)
                                .get(0, 0));
            }
        }
        return solvers;
    }

    @ParameterizedTest
    @CsvSource({
        "1e170, 1, AUTO",
        "1e-160, 1, JAVA",
        "1, 1e-170, AUTO",
        "1, 1e170, JAVA",
        "1e150, 1e150, AUTO",
        "1e-150, 1e-150, AUTO",
        "1e-100, 1e70, AUTO",
        "1e-250, 1e-250, JAVA",
        "1e250, 1e250, AUTO"
    })
    void noAnswerChanges(double time, double level, Backend backend) {
        boolean squaresFit = Math.max(Math.abs(Math.log10(time)), Math.abs(Math.log10(level))) <= 150;
        List<Executable> checks = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            compare(new Units(kind, 4, time, level, backend), laws(squaresFit), checks);
        }
        compare(new Units(Kind.PLAIN, 4, time, level, backend), solvers(), checks);
        compare(new Units(Kind.PLAIN, 20, time, level, backend), solvers(), checks);
        assertAll(checks);
    }

    private static void compare(Units units, Map<String, ToDoubleFunction<Units>> questions, List<Executable> checks) {
        Units ordinary = new Units(units.kind, units.phases, 1, 1, units.backend);
        if (units.isHeld()) {
            questions.forEach((name, question) -> checks.add(() -> {
                double expected = question.applyAsDouble(ordinary);
                double actual = assertDoesNotThrow(() -> question.applyAsDouble(units), name + ", " + units.kind);
                assertEquals(expected, actual, 1e-8 * Math.abs(expected), name + ", " + units.kind);
            }));
        }
    }
}
