package org.fluidflow.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fluidflow.models.Dynamics;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.Jump;
import org.fluidflow.models.Regime;
import org.fluidflow.models.SecondLevel;
import org.fluidflow.models.Segment;

/** The tree of a model's file: the inverse of {@link ModelAssembly}. */
public final class ModelTree {
    private ModelTree() {}

    public static Node.Fields of(FluidModel model) {
        List<String> names = model.phaseNames();
        boolean named =
                IntStream.range(0, names.size()).anyMatch(i -> !names.get(i).equals(Integer.toString(i + 1)));
        Node.Fields tree = named ? Node.Fields.NONE.with("phases", Node.Items.ofTexts(names)) : Node.Fields.NONE;
        if (model.cycle().isEmpty()) {
            tree = withDynamics(tree, model.dynamics());
        }
        if (Double.isFinite(model.capacity())) {
            tree = tree.with("capacity", new Node.Real(model.capacity()));
        }
        tree = withList(tree, "regimes", regimes(model));
        tree = withList(
                tree,
                "jumps",
                model.jumps().stream().map(jump -> jump(jump, names, named)).toList());
        double[] variances =
                IntStream.range(0, model.phases()).mapToDouble(model::variance).toArray();
        if (Arrays.stream(variances).anyMatch(variance -> variance > 0)) {
            tree = tree.with("variances", new Node.Vector(variances));
        }
        if (model.secondLevel().isPresent()) {
            tree = tree.with("second", second(model.secondLevel().get()));
        }
        return withList(
                tree, "cycle", model.cycle().stream().map(ModelTree::segment).toList());
    }

    private static List<Node> regimes(FluidModel model) {
        List<Node> entries = new ArrayList<>();
        Dynamics below = model.dynamics();
        for (Regime regime : model.allRegimes()) {
            Node.Fields entry = startingWith("above", regime.above());
            boolean inherits =
                    model.cycle().isEmpty() && regime.dynamics().generator().equals(below.generator());
            below = regime.dynamics();
            entries.add(inherits ? entry.with("rates", new Node.Vector(below.rates())) : withDynamics(entry, below));
        }
        return entries;
    }

    private static Node jump(Jump jump, List<String> names, boolean named) {
        Node size = Node.Fields.NONE
                .with("alpha", new Node.Vector(jump.size().alpha()))
                .with("generator", Node.Items.ofRows(jump.size().generator()));
        return Node.Fields.NONE
                .with("from", new Node.Scalar(names.get(jump.from()), named, 0))
                .with("to", new Node.Scalar(names.get(jump.to()), named, 0))
                .with("rate", new Node.Real(jump.rate()))
                .with("direction", Node.Scalar.of(jump.direction().name().toLowerCase(Locale.ROOT)))
                .with("size", size);
    }

    private static Node second(SecondLevel second) {
        Node.Fields tree = Node.Fields.NONE.with("rates", new Node.Vector(second.rates(0)));
        if (!Arrays.equals(second.ratesAtZero(), second.rates(0))) {
            tree = tree.with("ratesAtZero", new Node.Vector(second.ratesAtZero()));
        }
        List<Node> regimes = new ArrayList<>();
        for (double threshold : second.thresholds()) {
            regimes.add(
                    startingWith("above", threshold).with("rates", new Node.Vector(second.rates(regimes.size() + 1))));
        }
        return withList(tree, "regimes", regimes);
    }

    private static Node segment(Segment segment) {
        return withDynamics(startingWith("duration", segment.duration()), segment.dynamics());
    }

    private static Node.Fields startingWith(String key, double value) {
        return Node.Fields.NONE.with(key, new Node.Real(value));
    }

    private static Node.Fields withDynamics(Node.Fields fields, Dynamics dynamics) {
        return fields.with("generator", Node.Items.ofRows(dynamics.generator().toArray()))
                .with("rates", new Node.Vector(dynamics.rates()));
    }

    private static Node.Fields withList(Node.Fields fields, String key, List<Node> entries) {
        return entries.isEmpty() ? fields : fields.with(key, new Node.Items(entries));
    }
}
