package dev.trawl.sink.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds each target's destination, and refuses an unusable one while no work has been done. */
final class Destinations {
    private static final Pattern DESCRIPTOR_FOLDER = Pattern.compile("/dev/fd|/proc/.+/fd");
    private static final int MAX_LINKS = 40;

    private final Set<Path> files = new HashSet<>();
    private boolean hasStandardOutput;

    Destination stream(OutputStream out) throws OutputException {
        Destination stream = new CallerStream(out);
        if (hasStandardOutput) {
            throw new OutputException(stream.name(), "it is named twice. Name each output once.");
        }
        hasStandardOutput = true;
        return stream;
    }

    Destination file(Path path) throws OutputException {
        try {
            return checked(path);
        } catch (IOException e) {
            throw new OutputException(path.toString(), e);
        }
    }

    /** The real paths of the files so far. */
    Set<Path> files() {
        return files;
    }

    private Destination checked(Path path) throws IOException, OutputException {
        String name = path.toString();
        if (Files.isDirectory(path)) {
            throw new OutputException(name, "it is a folder. Name a file in it.");
        }
        Path real = followLinks(path);
        if (!files.add(real)) {
            throw new OutputException(name, "another output is the same file. Name each output once.");
        }
        BasicFileAttributes existing = attributes(real);
        if (existing != null && !Files.isWritable(real)) {
            throw new OutputException(name, "it is read-only. Change its permissions, or choose another name.");
        }
        if (existing != null && (existing.isOther() || isDescriptor(real))) {
            return new Device(path);
        }
        // Only trying tells whether a folder takes new files. Nothing is left there while the search runs.
        ReplacedFile file = new ReplacedFile(path, real);
        try {
            file.open();
        } finally {
            file.discard();
        }
        return file;
    }

    private static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** Unlike toRealPath, this follows a link to a file that does not exist yet, and stops at a descriptor. */
    static Path followLinks(Path named) throws IOException, OutputException {
        Path path = named.toAbsolutePath();
        for (int links = 0; links < MAX_LINKS; links++) {
            Path folder = Objects.requireNonNullElse(path.getParent(), path);
            if (attributes(folder) == null) {
                throw new OutputException(
                        named.toString(), "the folder " + folder + " does not exist. Create it first.");
            }
            path = folder.toRealPath().resolve(path.getFileName());
            if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
                return path;
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        throw new OutputException(named.toString(), "its symbolic links form a loop.");
    }

    static boolean isDescriptor(Path path) {
        return DESCRIPTOR_FOLDER.matcher(String.valueOf(path.getParent())).matches();
    }
}
