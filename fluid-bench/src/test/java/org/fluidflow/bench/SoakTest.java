package org.fluidflow.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoakTest {
    private static void assertSound(long firstSeed, int count) {
        Soak.Tally tally = new Soak.Tally();
        Soak.run(firstSeed, count, tally);
        assertEquals(List.of(), tally.failures());
        assertTrue(tally.comparisons() > 10L * count, tally.summary());
    }

    @Test
    void aSliceOfTheSoakFindsNothing() {
        assertSound(0, 200);
    }

    /** Models on which an error is easily understated. */
    @ParameterizedTest
    @ValueSource(longs = {392, 477, 615, 960, 986, 1224, 1359, 1813})
    void hardSeedsFindNothing(long seed) {
        assertSound(seed, 1);
    }
}
