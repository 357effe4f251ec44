package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where a sink keeps one target's state: {@code .trawl-sink/NAME} in the target's folder. Its lock, which the system
 * frees when the process dies, tells other writers that the target's files are taken.
 */
final class StateFolder implements Closeable {
    static final String TAKEN = "a running sink writes it. Stop that sink, or choose another name";

    private static final String ROOT = ".trawl-sink";
    private static final int LOCK_ATTEMPTS = 10;
    /** Closing any channel to a file frees this process's locks on it, so a lock that is held here is never probed. */
    private static final Set<Path> HELD = new HashSet<>();

    private final Path base;
    private final Path path;
    private final FileChannel lock;

    private StateFolder(Path base, Path path, FileChannel lock) {
        this.base = base;
        this.path = path;
        this.lock = lock;
    }

    /** The base is a real path, and the pattern names the target's files from there. */
    static StateFolder claim(Path base, String pattern) throws IOException {
        Path path = base.resolve(ROOT).resolve(folderName(pattern));
        Files.createDirectories(path.resolve("files"));
        Files.createDirectories(path.resolve("seen"));
        synchronized (HELD) {
            // Another process's probe holds the lock for a moment.
            for (int attempt = 0; attempt < LOCK_ATTEMPTS && !HELD.contains(path); attempt++) {
                FileChannel lock = FileChannel.open(path.resolve("lock"), CREATE, WRITE);
                if (lock.tryLock() != null) {
                    HELD.add(path);
                    return new StateFolder(base, path, lock);
                }
                lock.close();
                LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
            }
        }
        throw new IOException(TAKEN);
    }

    /** Whether a running sink, other than the one given, writes the file at this real path. */
    static boolean isHeld(Path file, @Nullable StateFolder own) {
        for (Path base = file.getParent(); base != null; base = base.getParent()) {
            if (!Files.isDirectory(base.resolve(ROOT))) {
                continue;
            }
            String name = base.relativize(file).toString();
            try (DirectoryStream<Path> folders = Files.newDirectoryStream(base.resolve(ROOT))) {
                for (Path folder : folders) {
                    if ((own == null || !folder.equals(own.path))
                            && (folder.endsWith(folderName(name)) || Files.exists(mark(folder, name)))
                            && isLocked(folder)) {
                        return true;
                    }
                }
            } catch (IOException e) {
                // State that this user may not read must not stop every output below it.
            }
        }
        return false;
    }

    private static boolean isLocked(Path folder) throws IOException {
        synchronized (HELD) {
            if (HELD.contains(folder)) {
                return true;
            }
            try (FileChannel lock = FileChannel.open(folder.resolve("lock"), READ)) {
                return lock.tryLock(0, Long.MAX_VALUE, true) == null;
            } catch (NoSuchFileException e) {
                return false;
            }
        }
    }

    private static String folderName(String pattern) {
        String readable = pattern.replaceAll("[^\\w.-]", "_");
        return readable.substring(0, Math.min(readable.length(), 60)) + "-"
                + digest(pattern).toString().substring(0, 8);
    }

    private static Path mark(Path folder, String name) {
        return folder.resolve("files").resolve(digest(name).toString());
    }

    /** The first 128 bits of the text's SHA-256. */
    static UUID digest(String text) {
        try {
            ByteBuffer hash =
                    ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
            return new UUID(hash.getLong(), hash.getLong());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    Path base() {
        return base;
    }

    Path path() {
        return path;
    }

    Path markOf(Path file) {
        return mark(path, base.relativize(file).toString());
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD) {
            HELD.remove(path);
            lock.close();
        }
    }
}
