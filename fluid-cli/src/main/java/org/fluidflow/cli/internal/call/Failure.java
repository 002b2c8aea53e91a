package org.fluidflow.cli.internal.call;

import java.io.File;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.fluidflow.core.ConvergenceException;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.MachineLimitException;
import org.fluidflow.io.internal.Messages;

/** The exit code and the one-line message for whatever a command throws. */
public record Failure(int exitCode, String message) {
    /** A fault of the program itself. */
    public static final int INTERNAL = 1;

    public static final int REFUSED = 2;
    public static final int NO_CONVERGENCE = 3;
    public static final int CANCELLED = 130;

    /** The reader has gone. Like a program that SIGPIPE ends, this one then says nothing. */
    public static final int CLOSED_PIPE = 141;

    private static final String MORE_MEMORY = "FLUID_JAVA_OPTS=-Xmx8g, say";

    /** Release 0.1.0 stored failures with these words in sweeps. */
    private static final List<String> MACHINE_PHRASES = List.of(
            "but the Java heap is limited to",
            "does not fit in the memory that is free",
            "out of memory (",
            "does not load on this platform");

    /** The message names the first of the files, unless that is empty or the cause begins with one of them. */
    public static Failure of(Throwable thrown, List<String> files) {
        if (thrown instanceof UncheckedIOException printing) {
            String reason = Messages.reason(Objects.requireNonNull(printing.getCause()));
            return new Failure(
                    reason.equals("Broken pipe") ? CLOSED_PIPE : REFUSED, printing.getMessage() + ": " + reason);
        }
        Failure bare = of(thrown);
        boolean placed =
                files.isEmpty() || files.get(0).isEmpty() || files.stream().anyMatch(bare::names);
        return new Failure(
                bare.exitCode, Messages.printable(placed ? bare.message : files.get(0) + ": " + bare.message));
    }

    /** Whether the cause lies in the machine or the moment rather than in the question, so that another try may succeed. */
    public static boolean isDueToMachine(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof MachineLimitException
                    || cause instanceof VirtualMachineError
                    || cause instanceof LinkageError
                    || cause instanceof UncheckedIOException
                    || cause instanceof CancellationException) {
                return true;
            }
        }
        return isDueToMachine(String.valueOf(thrown.getMessage()));
    }

    /** The same from a message alone, which is all that a stored sweep keeps. */
    public static boolean isDueToMachine(String message) {
        return MACHINE_PHRASES.stream().anyMatch(message::contains);
    }

    /** A path drops doubled and final slashes. */
    private boolean names(String file) {
        return message.startsWith(file + ":") || message.startsWith(new File(file) + ":");
    }

    private static Failure of(Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        if (thrown instanceof InvalidInputException) {
            return new Failure(REFUSED, message.replace("with -Xmx", "with " + MORE_MEMORY));
        }
        if (thrown instanceof ConvergenceException) {
            return new Failure(NO_CONVERGENCE, message);
        }
        if (thrown instanceof OutOfMemoryError) {
            return new Failure(
                    REFUSED,
                    "out of memory (" + message + ") with a heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MB; ask for less, or raise the limit with "
                            + MORE_MEMORY);
        }
        if (thrown instanceof CancellationException) {
            return new Failure(CANCELLED, message);
        }
        StackTraceElement[] trace = thrown.getStackTrace();
        return new Failure(
                INTERNAL, "internal error, please report it: " + thrown + (trace.length == 0 ? "" : " in " + trace[0]));
    }
}
