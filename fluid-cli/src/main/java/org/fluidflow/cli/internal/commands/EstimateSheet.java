package org.fluidflow.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fluidflow.Estimates;
import org.fluidflow.cli.internal.call.Answer;
import org.fluidflow.io.Column;
import org.fluidflow.io.Report;

/** Gathers values that were refined on meshes, each beside its error, into an answer. */
final class EstimateSheet {
    private final List<Consumer<Report.Builder>> parts = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private String method = "";
    private long order;

    void add(Consumer<Report.Builder> part) {
        parts.add(part);
    }

    /** Takes note of how a table was computed; its warnings get its name. */
    void note(String name, Estimates table) {
        method = table.diagnostics().nodes() >= order ? table.diagnostics().method() : method;
        order = Math.max(order, table.diagnostics().nodes());
        table.diagnostics().warnings().forEach(warning -> warnings.add(name + ": " + warning));
    }

    void number(String name, Estimates value) {
        note(name, value);
        add(report -> report.number(name, value.value()).number(name + "Error", value.error(), Tables.ERROR_DIGITS));
    }

    void vector(String name, List<String> labels, Estimates row) {
        note(name, row);
        add(report -> report.vector(name, Tables.values(List.of(row)), labels)
                .vector(name + "Error", Tables.errors(List.of(row)), labels));
    }

    void column(String name, String errorName, Estimates table) {
        note(name, table);
        add(report -> report.column(Column.ofNumbers(name, Tables.values(List.of(table))))
                .column(Tables.errorColumn(errorName, Tables.errors(List.of(table)))));
    }

    /** A pair of columns for each index, which varies fastest in the table. */
    void columns(String name, String errorName, List<String> indices, Estimates table) {
        note(Tables.indexed(name, "..."), table);
        columns(name, errorName, indices, Tables.values(List.of(table)), Tables.errors(List.of(table)));
    }

    void columns(String name, String errorName, List<String> indices, double[] values, double[] errors) {
        add(report -> {
            for (int k = 0; k < indices.size(); k++) {
                String index = indices.get(k);
                report.column(Column.ofNumbers(
                                Tables.indexed(name, index), Tables.column(values, indices.size(), k, 1)))
                        .column(Tables.errorColumn(
                                Tables.indexed(errorName, index), Tables.column(errors, indices.size(), k, 1)));
            }
        });
    }

    /** The same for values without errors. */
    static void addColumns(Report.Builder report, String name, List<String> indices, double[] values) {
        for (int k = 0; k < indices.size(); k++) {
            report.column(Column.ofNumbers(
                    Tables.indexed(name, indices.get(k)), Tables.column(values, indices.size(), k, 1)));
        }
    }

    Answer answer() {
        return Answer.of(method, warnings, report -> parts.forEach(part -> part.accept(report)))
                .withDetails(diagnostics -> diagnostics.integer("order", order));
    }
}
