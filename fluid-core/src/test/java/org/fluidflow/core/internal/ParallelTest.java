package org.fluidflow.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fluidflow.core.Execution;
import org.junit.jupiter.api.Test;

class ParallelTest {
    private static final Execution FOUR = Execution.defaults().withThreads(4);

    private static long workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("fluid-worker"))
                .count();
    }

    @Test
    void resultsComeInOrderAndNoThreadIsLeft() {
        assertEquals(IntStream.range(0, 500).boxed().toList(), FOUR.call(() -> Parallel.map(500, part -> part)));
        assertEquals(0, workers());
    }

    @Test
    void theFirstFailureIsThrown() {
        RuntimeException thrown = assertThrows(
                IllegalStateException.class,
                () -> FOUR.call(() -> Parallel.map(100, part -> {
                    if (part >= 40) {
                        throw new IllegalStateException("part " + part);
                    }
                    return part;
                })));
        assertEquals("part 40", thrown.getMessage());
        assertEquals(0, workers());
    }

    @Test
    void callsInOneExecutionShareTheirThreadsAndMayNest() {
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        List<Integer> sums = FOUR.call(() -> IntStream.range(0, 200)
                .mapToObj(round -> Parallel.map(8, part -> {
                            used.add(Thread.currentThread());
                            return round == 0
                                    ? FOUR.call(() -> Parallel.map(3, inner -> inner))
                                            .size()
                                    : 3;
                        })
                        .stream()
                        .mapToInt(Integer::intValue)
                        .sum())
                .distinct()
                .toList());
        assertEquals(List.of(24), sums);
        assertTrue(used.size() <= 4);
        assertEquals(0, workers());
    }

    @Test
    void anInterruptCancelsAndIsKept() {
        Thread.currentThread().interrupt();
        assertThrows(CancellationException.class, () -> FOUR.call(() -> Parallel.map(100, part -> part)));
        assertTrue(Thread.interrupted());
    }
}
