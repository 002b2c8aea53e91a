package org.fluidflow.cli.internal.commands;

import java.util.List;
import org.fluidflow.Escape;
import org.fluidflow.cli.internal.call.Answer;
import org.fluidflow.cli.internal.call.Arguments;
import org.fluidflow.cli.internal.call.Flag;
import org.fluidflow.cli.internal.call.Flags;
import org.fluidflow.cli.internal.call.ModelCommand;
import org.fluidflow.cli.internal.call.Question;
import org.fluidflow.cli.internal.call.Syntax;
import org.fluidflow.core.internal.Checks;

/** The first exit from an interval. */
public final class EscapeCommand implements ModelCommand {
    static final Flag LOWER = Flag.of("--lower", "A", "The interval's lower edge.");
    static final Flag UPPER = Flag.of("--upper", "B", "The interval's upper edge.");
    static final Flag S = Flag.of("--s", "RE", "Discount each exit at this rate; the mean time is not discounted.");
    static final List<Flag> FLAGS = Flags.join(List.of(LOWER, UPPER, S), Origin.START_FLAGS);

    @Override
    public Syntax syntax() {
        return Syntax.ofModel(
                "escape",
                "Where and when the level first leaves an interval.",
                FLAGS,
                "escape examples/asset.yaml --lower -5 --upper 10 --start-phase calm-down");
    }

    @Override
    public Question question(Arguments arguments) {
        Asked asked = Asked.of(arguments);
        return fluid -> {
            Escape escape = asked.origin.applyTo(fluid).escape(asked.lower, asked.upper);
            Escape.Sides sides = escape.transform(asked.s);
            double meanTime = escape.meanTime();
            return Answer.of(
                    "direct",
                    Double.isInfinite(meanTime) && escape.isCertain()
                            ? List.of(
                                    "the mean time is finite, but too large for double precision; it is given as infinite")
                            : List.of(),
                    report -> report.number("lower", sides.lower())
                            .number("upper", sides.upper())
                            .number("meanTime", meanTime)
                            .vector(
                                    "lowerByPhase",
                                    Tables.numbers(sides.lowerByPhase()),
                                    fluid.model().phaseNames())
                            .vector(
                                    "upperByPhase",
                                    Tables.numbers(sides.upperByPhase()),
                                    fluid.model().phaseNames()));
        };
    }

    /** The flags that the solver and the simulator share. */
    record Asked(Origin origin, double lower, double upper, double s) {
        static Asked of(Arguments arguments) {
            return new Asked(
                    new Origin(arguments),
                    arguments.number(LOWER),
                    arguments.number(UPPER),
                    Checks.nonNegative(S.name(), arguments.number(S, 0)));
        }
    }
}
