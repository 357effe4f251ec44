package dev.trawl.sink.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;

/** Every change that the long-running sink makes to a file. Tests extend it to stop at any byte. */
class Disk {
    /** Makes the bytes the end of the file from this position on, durably. */
    void replaceEnd(FileChannel file, long at, byte[] bytes) throws IOException {
        file.truncate(at);
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            file.write(buffer, at + buffer.position());
        }
        force(file);
    }

    void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        syncName(to);
    }

    void force(FileChannel file) throws IOException {
        file.force(true);
    }

    final void replaceEnd(Path path, long at, byte[] bytes) throws IOException {
        try (FileChannel file = FileChannel.open(path, CREATE, WRITE)) {
            replaceEnd(file, at, bytes);
        }
    }

    /** A new name survives a power cut only once its folder is synced. */
    final void syncName(Path path) {
        try (FileChannel folder = FileChannel.open(path.resolveSibling(""), READ)) {
            force(folder);
        } catch (IOException e) {
            // Not every system can sync a folder.
        }
    }

    /** Gives fewer bytes where the file ends sooner. */
    static byte[] read(FileChannel file, long at, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        int count = 0;
        while (count >= 0 && buffer.hasRemaining()) {
            count = file.read(buffer, at + buffer.position());
        }
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
