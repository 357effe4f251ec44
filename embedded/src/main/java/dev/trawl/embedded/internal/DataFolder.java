package dev.trawl.embedded.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The folder that holds a broker's topics. One process has it at a time. */
public final class DataFolder implements AutoCloseable {
    private static final String FORMAT = "1";
    private static final String FORMAT_FILE = "trawl-format";
    private static final long NEARLY_FULL_BYTES = 16 << 20;
    private static final int DELETE_ATTEMPTS = 5;

    private final Path root;
    private final boolean temporary;
    private final FileChannel lock;

    private DataFolder(Path root, boolean temporary, FileChannel lock) {
        this.root = root;
        this.temporary = temporary;
        this.lock = lock;
    }

    /** Opens the folder, or with null makes one that closing removes. */
    public static DataFolder open(@Nullable Path given) {
        try {
            Path root = given == null ? Files.createTempDirectory("trawl-") : given.toAbsolutePath();
            if (!Files.isDirectory(root)) {
                Files.createDirectories(root);
            }
            DataFolder folder = new DataFolder(
                    root,
                    given == null,
                    FileChannel.open(root.resolve("trawl-lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            try {
                folder.claim();
            } catch (IOException | RuntimeException e) {
                folder.close();
                throw e;
            }
            return folder;
        } catch (IOException e) {
            String where = given == null ? "a folder in " + System.getProperty("java.io.tmpdir") : given.toString();
            throw new BrokerException(
                    "Cannot use " + where + " for the broker: " + reason(e)
                            + ". Give --data-dir a folder that has room and can be written.",
                    e);
        }
    }

    public static boolean exists(Path folder) {
        return Files.exists(folder.resolve(FORMAT_FILE));
    }

    private static String reason(IOException e) {
        if (e instanceof FileAlreadyExistsException) {
            return "it is a file";
        } else if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return e instanceof NoSuchFileException ? "no such folder" : String.valueOf(e.getMessage());
    }

    private void claim() throws IOException {
        if (root.toString().contains(",")) {
            throw new BrokerException(
                    "Kafka cannot use " + root + ", as its path has a comma. Give --data-dir another folder.");
        }
        if (!tryLock()) {
            throw new BrokerException(
                    root
                            + " is in use by another Trawl. Stop that one, connect to it with --bootstrap, or use another --data-dir.");
        }
        Path format = root.resolve(FORMAT_FILE);
        String found = Files.exists(format) ? Files.readString(format).strip() : "";
        if (found.isEmpty()) {
            Files.writeString(format, FORMAT + "\n");
        } else if (!found.equals(FORMAT)) {
            throw new BrokerException(
                    root + " is in format " + found + ", from a later Trawl. Upgrade, or use another --data-dir.");
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    public Path root() {
        return root;
    }

    public boolean isTemporary() {
        return temporary;
    }

    Path kafka() {
        return root.resolve("kafka");
    }

    public Path streams() {
        return root.resolve("streams");
    }

    /** Kafka reports a full disk in many ways, or not at all, so a failure is explained by looking at the disk. */
    BrokerException explain(String what, Throwable failure) {
        if (failure instanceof BrokerException explained) {
            return explained;
        }
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String reason = root.toFile().getUsableSpace() < NEARLY_FULL_BYTES
                ? "the disk that holds " + root
                        + " is full. Free some space, or give --data-dir a folder on another disk."
                : requireNonNullElse(cause.getMessage(), cause.toString());
        return new BrokerException(what + ": " + reason, failure);
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // A broker that is still running may add a file while the others go.
        for (int i = 0; temporary && i < DELETE_ATTEMPTS && Files.exists(root); i++) {
            delete(root.toFile());
        }
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            Arrays.stream(children).forEach(DataFolder::delete);
        }
        file.delete();
    }
}
