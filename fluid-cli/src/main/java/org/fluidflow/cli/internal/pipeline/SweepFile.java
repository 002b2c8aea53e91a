package org.fluidflow.cli.internal.pipeline;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.io.OutputFiles;
import org.fluidflow.io.internal.Messages;

/**
 * The file to which a sweep adds its rows. The file is its own record of progress, so there is no second one to fall
 * out of step. The operating system holds the lock, and so releases it however the process ends.
 */
final class SweepFile implements AutoCloseable {
    private final Path path;
    private final FileChannel channel;
    private long rows;
    private long failures;

    private SweepFile(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    /** Starts the file, or finds where this same sweep left off. Any other content is refused and left as it is. */
    static SweepFile open(Path path, Header header) {
        OutputFiles.requireWritable(path);
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InvalidInputException(
                    path + ": a sweep is stored in an ordinary file; omit --output to print it");
        }
        try {
            FileChannel channel = FileChannel.open(
                    path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            try {
                SweepFile file = new SweepFile(path, channel);
                file.lock();
                file.resume(header);
                return file;
            } catch (IOException | RuntimeException failure) {
                channel.close();
                throw failure;
            }
        } catch (InvalidInputException refusal) {
            throw Messages.at(path.toString(), refusal);
        } catch (IOException failure) {
            throw unwritable(path, failure);
        }
    }

    private void lock() {
        try {
            if (channel.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
        } catch (OverlappingFileLockException taken) {
            throw new InvalidInputException("another sweep is writing it; give each shard a file of its own", taken);
        } catch (IOException failure) {
            throw new InvalidInputException(
                    "it cannot be locked (" + Messages.reason(failure) + "); use a file system that has locks",
                    failure);
        }
    }

    private void resume(Header header) throws IOException {
        byte[] heading = header.line().getBytes(StandardCharsets.UTF_8);
        Lines lines = new Lines(Channels.newInputStream(channel), SweepReader.MAX_LINE_BYTES);
        Lines.Line first = lines.next();
        if (first == null || (!first.ended() && Arrays.mismatch(first.bytes(), heading) == first.length())) {
            channel.position(0);
            write(heading);
            return;
        }
        SweepReader reader = reader(first, lines, header);
        for (Reply row = reader.next(); row != null; row = reader.next()) {
            count(row);
        }
        channel.truncate(reader.bytes()).position(reader.bytes());
    }

    private static SweepReader reader(Lines.Line first, Lines lines, Header wanted) {
        try {
            SweepReader reader = new SweepReader(first, lines);
            Header found = reader.header();
            found.requireSameSweep(wanted);
            if (!found.shard().equals(wanted.shard())) {
                throw new InvalidInputException("it holds shard " + found.shard() + ", not " + wanted.shard());
            }
            return reader;
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(refusal.getMessage() + "; choose another --output, or remove it", refusal);
        }
    }

    long rows() {
        return rows;
    }

    long failures() {
        return failures;
    }

    /** Each row goes to the operating system at once, so that a killed process loses only the points in progress. */
    void add(Reply row) {
        try {
            write(row.bytes());
        } catch (IOException failure) {
            throw unwritable(path, failure);
        }
        count(row);
    }

    private void count(Reply row) {
        rows++;
        failures += row.failed() ? 1 : 0;
    }

    private void write(byte[] bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
    }

    /** A network file system may report a full disk only here. */
    @Override
    public void close() {
        try (channel) {
            channel.force(false);
        } catch (IOException failure) {
            throw unwritable(path, failure);
        }
    }

    private static InvalidInputException unwritable(Path path, IOException failure) {
        return new InvalidInputException(
                path + ": cannot be written: " + Messages.reason(failure)
                        + "; its rows are kept, and the same command resumes the sweep",
                failure);
    }
}
