package org.fluidflow.cli.internal.call;

import java.util.List;

/**
 * A flag of a command, or its operand, whose name has no dashes.
 *
 * @param label what the help calls its value; empty if it takes none
 * @param choices the values that it may have; empty if they are not listed
 */
public record Flag(String name, String label, List<String> choices, String help) {
    /** The label of a file's name, which the shell completes. */
    public static final String FILE = "FILE";

    public static Flag of(String name, String label, String help) {
        return new Flag(name, label, List.of(), help);
    }

    public static Flag toggle(String name, String help) {
        return of(name, "", help);
    }

    /** One of some words, given as {@code a|b|c}. The first is the default. */
    public static Flag choice(String name, String choices, String help) {
        List<String> words = List.of(choices.split("\\|"));
        return new Flag(name, "NAME", words, help + ": " + String.join(", ", words) + ".");
    }

    /** The same flag, as another command explains it. */
    public Flag withHelp(String text) {
        return new Flag(name, label, choices, text);
    }

    boolean isOperand() {
        return !name.startsWith("-");
    }
}
