package org.fluidflow.models.internal.cyclic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Quantity;
import org.fluidflow.models.internal.galerkin.Basis;
import org.fluidflow.models.internal.galerkin.Mesh;
import org.fluidflow.models.internal.galerkin.Reading;
import org.fluidflow.models.internal.galerkin.RefinedLaw;
import org.fluidflow.models.internal.galerkin.Refinement;
import org.fluidflow.models.internal.galerkin.Refinement.Goal;
import org.fluidflow.models.internal.galerkin.Refinement.Refined;
import org.fluidflow.models.internal.galerkin.Transport.Ends;

/**
 * The law of a cyclic model at fixed times: the Galerkin scheme in the level, stepped through the segments. Results are
 * by time, then by level, then by column of the weights, which has a row for each final phase. An instance serves one
 * question.
 */
public final class CycleTransient {
    private static final Basis BASIS = new Basis(4);
    private static final int FIRST_CELLS = 16;
    private static final double GROWTH = 1.6;

    /** Functions are followed in this many pieces for each cell. */
    private static final int PIECES_PER_CELL = 3;

    /** The mesh ends where the chance of getting there is e to the minus this, and on each rung a little further. */
    private static final double DEPTH = 24;

    private static final double MARGIN = 0.02;

    /** Limits in multiplications: for the first mesh, without which the question is refused, and for any later one. */
    private static final double FIRST_WORK = 1e9;

    private static final double USUAL_WORK = 6e8;
    private static final int MAX_PHASES = 100;
    private static final int MAX_VALUES = 1_000_000;

    private final Timetable table;
    private final double start;
    private final double[] phaseLaw;
    private final double[] times;
    private final int[] byTime;
    private final Goal goal;
    private final double horizon;
    private final double floor;
    private final double up;
    private final double down;

    /** The distance over which the level forgets where it began. */
    private final double spread;

    public CycleTransient(
            Timetable table, LevelProcess process, double start, double[] phaseLaw, double[] times, Goal goal) {
        Checks.between("the number of phases for the transient law of a cycle", phaseLaw.length, 1, MAX_PHASES);
        this.table = table;
        this.start = start;
        this.phaseLaw = phaseLaw;
        this.times = times;
        this.goal = goal;
        byTime = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> times[k]))
                .mapToInt(k -> k)
                .toArray();
        horizon = Vectors.maxAbs(times) > 0 ? Vectors.maxAbs(times) : table.period();
        floor = process == LevelProcess.QUEUE ? 0 - start : Double.NEGATIVE_INFINITY;
        List<Piece> pieces = table.pieces(4 * FIRST_CELLS, horizon);
        double distance = pieces.stream()
                .mapToDouble(piece -> piece.duration() * Vectors.maxAbs(piece.local.slopes()))
                .sum();
        double changes = pieces.stream()
                .mapToDouble(piece -> piece.duration() * piece.local.pace())
                .sum();
        double depth = DEPTH + Math.log1p(changes * horizon / table.period());
        double rise = Reach.of(pieces, horizon, 1, depth);
        double fall = Math.min(-floor, Reach.of(pieces, horizon, -1, depth));
        double width = Checks.finite(
                "the distance that the level can move", rise + fall > 0 ? rise + fall : distance > 0 ? distance : 1);
        up = rise + MARGIN * width;
        down = fall + MARGIN * width;
        spread = distance > 0 ? Math.min(width, 2 * distance / changes) : width;
    }

    /** P[quantity ≤ level, or else above it; the final level ≤ a bound]. */
    public Refined probabilities(Quantity quantity, boolean above, double[] levels, double finalLevel, Dense weights) {
        double bound = finalLevel - start;
        return refine(levels.length * weights.cols(), sheet -> {
            sheet.fillScales(1);
            if (quantity == Quantity.LEVEL) {
                sheet.free((row, law) -> {
                    double[] total = law.total();
                    for (int k = 0; k < levels.length; k++) {
                        double[] below = law.upTo(levels[k] - start);
                        sheet.add(
                                row,
                                k,
                                above ? Vectors.plus(total, -1, below) : below,
                                weights,
                                law.doubtAt(levels[k] - start));
                    }
                });
                return;
            }
            // Paths that stay on the start's side of a level are those with max ≤ level, or with min > level.
            boolean staying = (quantity == Quantity.MIN) == above;
            if (!staying) {
                sheet.free((row, law) -> IntStream.range(0, levels.length)
                        .forEach(k -> sheet.add(row, k, law.upTo(bound), weights, law.doubtAt(bound))));
            }
            for (int k = 0; k < levels.length; k++) {
                int level = k;
                if (quantity == Quantity.MAX ? levels[k] >= start : levels[k] < start) {
                    sheet.run(
                            quantity == Quantity.MAX ? Ends.LOST_ABOVE : Ends.LOST_BELOW,
                            levels[k] - start,
                            (row, law) -> sheet.add(
                                    row,
                                    level,
                                    Vectors.scaled(law.upTo(bound), staying ? 1 : -1),
                                    weights,
                                    law.doubtAt(bound)));
                }
            }
        });
    }

    public Refined densities(double[] levels, Dense weights) {
        return refine(levels.length * weights.cols(), sheet -> {
            sheet.fillScales(1 / spread);
            sheet.free((row, law) -> {
                for (int k = 0; k < levels.length; k++) {
                    double level = levels[k] - start;
                    sheet.add(row, k, law.density(level), weights, law.jumpNear(level));
                }
            });
        });
    }

    public Refined mean(Dense weights) {
        return refine(weights.cols(), sheet -> {
            sheet.fillScales(Math.abs(start) + spread);
            sheet.free((row, law) -> sheet.add(
                    row, 0, Vectors.plus(law.mean(), start, law.total()), weights, law.doubt() * (up + down)));
        });
    }

    public Refined quantiles(double[] probabilities) {
        return refine(probabilities.length, sheet -> {
            sheet.fillScales(Math.abs(start) + spread);
            sheet.free((row, law) -> {
                double lowest = law.transport().mesh().edges()[0];
                double total = Vectors.sum(law.total());
                for (int k = 0; k < probabilities.length; k++) {
                    double target = probabilities[k] * total;
                    double level = RefinedLaw.leastLevel(x -> target - Vectors.sum(law.upTo(x)), lowest, spread);
                    sheet.add(row, k, new double[] {start + level}, Dense.ones(1), law.doubt() * (up + down));
                }
            });
        });
    }

    private Refined refine(int columns, Consumer<Sheet> question) {
        Checks.between("the number of values of a cycle's transient law", (long) times.length * columns, 1, MAX_VALUES);
        Refinement.Ladder<Reading> ladder = new Refinement.Ladder<>() {
            private double lastWork;

            @Override
            public Reading solve(int rung) {
                Sheet sheet = new Sheet(rung, columns);
                question.accept(sheet);
                lastWork = sheet.budget.spent();
                return Reading.of(sheet.values, sheet.scales).doubted(sheet.doubts);
            }

            @Override
            public long order(int rung) {
                return (long) cells(rung) * BASIS.size() * phaseLaw.length;
            }

            @Override
            public boolean affords(int rung, double effort) {
                return lastWork * GROWTH * GROWTH <= USUAL_WORK * effort;
            }
        };
        return Refinement.refine(ladder, goal, Function.identity());
    }

    private static int cells(int rung) {
        return (int) Math.round(FIRST_CELLS * Math.pow(GROWTH, rung));
    }

    /** The values of a question on one rung, as they are filled in. */
    private final class Sheet {
        final int rung;
        final int columns;
        final double[] values;
        final double[] scales;
        final double[] doubts;
        final Stepper.Budget budget;
        final List<Piece> pieces;

        Sheet(int rung, int columns) {
            this.rung = rung;
            this.columns = columns;
            values = new double[times.length * columns];
            scales = new double[values.length];
            doubts = new double[values.length];
            budget = new Stepper.Budget(rung == 0 ? FIRST_WORK : 40 * FIRST_WORK);
            pieces = table.pieces(PIECES_PER_CELL * cells(rung), horizon);
        }

        void fillScales(double scale) {
            Arrays.fill(scales, scale);
        }

        void add(int row, int level, double[] byPhase, Dense weights, double doubt) {
            double[] sums = Dense.row(byPhase).times(weights).re();
            for (int column = 0; column < sums.length; column++) {
                values[row * columns + level * sums.length + column] += sums[column];
                doubts[row * columns + level * sums.length + column] += doubt;
            }
            budget.spend(16.0 * cells(rung) * BASIS.size() * byPhase.length);
        }

        void free(BiConsumer<Integer, Snapshot> observer) {
            run(Ends.WALLS, Double.NaN, observer);
        }

        /** Shows the law at each time, of the paths that are not lost at a barrier. */
        void run(Ends wanted, double barrier, BiConsumer<Integer, Snapshot> observer) {
            double further = 1 + MARGIN * rung;
            double bottom = Math.max(floor, -down * further);
            double top = up * further;
            Ends ends = barrier >= bottom && barrier <= top ? wanted : Ends.WALLS;
            Mesh mesh = mesh(ends == Ends.LOST_BELOW ? barrier : bottom, ends == Ends.LOST_ABOVE ? barrier : top);
            Stepper stepper = new Stepper(mesh, ends, pieces, phaseLaw, start, budget);
            for (int row : byTime) {
                observer.accept(row, stepper.at(times[row]));
            }
        }

        /** The narrowest cell sets the time step, so the grading is mild, and a narrow range gets few cells. */
        private Mesh mesh(double bottom, double top) {
            int cells = (int) Math.max(rung + 2, Math.ceil(cells(rung) * Math.min(1, (top - bottom) / spread)));
            double clearance = Math.min(spread, top - bottom) / cells;
            double[] knots = Math.min(-bottom, top) > clearance ? Mesh.knots(bottom, top, 0) : Mesh.knots(bottom, top);
            double[] foci = bottom == floor ? new double[] {0, floor} : new double[1];
            return Mesh.graded(
                    BASIS, cells, knots, Mesh.around(foci, distance -> Math.sqrt(1 + distance / spread) - 1));
        }
    }
}
