package org.fluidflow.io;

import static org.fluidflow.io.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
    @TempDir
    Path folder;

    @Test
    void anExistingFileSurvivesAFailure() throws IOException {
        Path file = Files.writeString(folder.resolve("result"), "old");
        assertRefused(
                () -> OutputFiles.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }),
                "result: cannot be written: No space");
        assertEquals("old", Files.readString(file));
        assertEquals(List.of(file), Fixtures.files(folder));
    }

    @Test
    void refusesPlacesThatCannotHoldAFile() {
        assertRefused(() -> OutputFiles.requireWritable(folder), "it is a folder");
        assertRefused(() -> OutputFiles.requireWritable(folder.resolve("none/result")), "no such file or folder");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void keepsLinksAndPermissions() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("result"));
        OutputFiles.write(link, out -> out.write('a'));
        Files.setPosixFilePermissions(link, PosixFilePermissions.fromString("rw-r-----"));
        OutputFiles.write(link, out -> out.write('b'));
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("b", Files.readString(folder.resolve("result")));
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(link)));
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void writesAndReadsThroughAPipe() throws Exception {
        Path pipe = folder.resolve("model.json");
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
        CompletableFuture<ModelDocument> read = CompletableFuture.supplyAsync(() -> ModelDocument.read(pipe));
        ModelFiles.write(ModelFiles.read(Fixtures.INPUTS.resolve("scipy.mat")), pipe);
        assertFalse(Files.isRegularFile(pipe, LinkOption.NOFOLLOW_LINKS));
        Fixtures.assertIsSample(read.get().toModel());
    }
}
