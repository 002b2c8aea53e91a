package org.fluidflow.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** This process's memory as Linux counts it, native memory included; −1 elsewhere. */
public final class Memory {
    private Memory() {}

    public static long residentMegabytes() {
        return megabytes("VmRSS:");
    }

    static long peakMegabytes() {
        return megabytes("VmHWM:");
    }

    private static long megabytes(String key) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
            return lines.filter(line -> line.startsWith(key))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .findFirst()
                    .orElse(-1);
        } catch (IOException notLinux) {
            return -1;
        }
    }
}
