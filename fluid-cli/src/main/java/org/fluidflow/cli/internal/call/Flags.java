package org.fluidflow.cli.internal.call;

import java.util.ArrayList;
import java.util.List;

/** The flags that the machinery around the commands reads. */
public final class Flags {
    public static final Flag MODEL = Flag.of("MODEL", Flag.FILE, "The model: JSON, YAML, CSV, .mat or .npz.");
    public static final Flag HELP = Flag.toggle("--help", "Show this help.");
    public static final Flag PLOT = Flag.of("--plot", Flag.FILE, "Also draw the curves, as .png or .svg.");
    public static final Flag FORMAT = Flag.choice("--format", "table|csv|json|mat|npz", "The form of the result");
    public static final Flag OUTPUT = Flag.of(
            "--output",
            Flag.FILE,
            "Write the result here. Without --format, the suffix csv, json, mat or npz sets the form.");
    public static final Flag TOLERANCE =
            Flag.of("--tolerance", "E", "The error to aim at; a larger one gets a warning.");
    public static final Flag THREADS =
            Flag.of("--threads", "N", "Default: the processors granted. The result does not depend on it.");
    public static final Flag BACKEND =
            Flag.choice("--backend", "auto|jblas|openblas|java", "What does the linear algebra");

    public static final Flag START_LEVEL = Flag.of("--start-level", "X", "The level at time 0. Default: 0.");
    public static final Flag START_PHASE = Flag.of(
            "--start-phase",
            "PHASE",
            "The phase at time 0, by name or by number from 1. Default: the phases' stationary law.");
    public static final Flag START_LAW = Flag.of("--start-law", "LIST", "The probability of each phase at time 0.");
    public static final Flag START_WEIGHTS =
            Flag.of("--start-weights", "LIST", "Each phase's mass above 0, which is spread exponentially.");

    /** Those of every command that computes. */
    public static final List<Flag> COMMON = List.of(FORMAT, OUTPUT, TOLERANCE, THREADS, BACKEND);

    private Flags() {}

    /** The lists, one after another. */
    @SafeVarargs
    public static List<Flag> join(List<Flag>... lists) {
        List<Flag> all = new ArrayList<>();
        for (List<Flag> list : lists) {
            all.addAll(list);
        }
        return List.copyOf(all);
    }
}
