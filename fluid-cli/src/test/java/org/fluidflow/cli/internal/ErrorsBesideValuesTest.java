package org.fluidflow.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands hand each value's error to the table and to JSON. */
class ErrorsBesideValuesTest extends InFolder {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "transient examples/asset.yaml --time 10 --at 80 --density",
                "simulate transient model.yaml --time 1 --at 5 --tail --paths 100",
                "stationary examples/day-night.yaml --at 200",
                "expm examples/blocks/arrivals.yaml --length 60"
            })
    void noiseIsShownAsABound(String line) {
        assertTrue(call(line).succeeded().out().contains("< "));
    }

    @Test
    void theTailsOfARefinedLawHaveErrors() {
        Call call = json("stationary examples/day-night.yaml --at 1 --by-phase");
        assertEquals(
                1,
                call.number("rows.cdf") + call.number("rows.tail"),
                call.number("rows.error") + call.number("rows.tailError"));
        assertEquals(
                call.number("rows.tail"),
                call.number("rows.tail[burst]") + call.number("rows.tail[quiet]"),
                call.number("rows.tailError")
                        + call.number("rows.tailError[burst]")
                        + call.number("rows.tailError[quiet]"));
    }

    /** The references are from the forward equations in 80 digits. At 80 the loss drops from 1.08 to 0.72. */
    @Test
    void aSizeIsPrintedWithAllItsDigits() {
        String line = "size examples/dam.yaml --loss 1,2";
        double[] capacities = json(line).numbers("rows.capacity");
        assertArrayEquals(new double[] {80, 37.801830117126}, capacities, 1e-8);
        assertTrue(capacities[0] > 80);
        assertTrue(call(line).out().contains(Double.toString(capacities[0])));
    }
}
