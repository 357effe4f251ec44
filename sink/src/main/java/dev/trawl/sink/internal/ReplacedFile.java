package dev.trawl.sink.internal;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A file that is written beside its target and then renamed, so that the target is always whole. */
final class ReplacedFile implements Destination {
    private final Path named;
    private final Path real;
    private final Path draft;
    private @Nullable FileOutputStream out;

    /** The real path is the named one with every link followed. */
    ReplacedFile(Path named, Path real) {
        this.named = named;
        this.real = real;
        draft = real.resolveSibling(
                ".trawl-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    Path real() {
        return real;
    }

    /** This file if it is new, or else a free name beside it that is none of the other targets. */
    ReplacedFile sparingEarlierFile(Set<Path> targets) throws IOException {
        if (!Files.exists(real)) {
            return this;
        }
        Path folder = named.toAbsolutePath().resolveSibling("").toRealPath();
        for (int n = 1; ; n++) {
            String name = FileNames.marked(named.getFileName().toString(), n == 1 ? "partial" : "partial-" + n);
            Path free = folder.resolve(name);
            if (!Files.exists(free, LinkOption.NOFOLLOW_LINKS) && !targets.contains(free)) {
                return new ReplacedFile(named.resolveSibling(name), free);
            }
        }
    }

    @Override
    public String name() {
        return named.toString();
    }

    @Override
    public OutputStream open() throws IOException {
        if (Files.isDirectory(real)) {
            throw new IOException("it has become a folder");
        } else if (StateFolder.isHeld(real, null)) {
            throw new IOException(StateFolder.TAKEN);
        }
        PosixFileAttributeView earlier = Files.getFileAttributeView(real, PosixFileAttributeView.class);
        if (earlier == null || !Files.exists(real)) {
            out = new FileOutputStream(Files.createFile(draft).toFile());
            return out;
        }
        // Nobody who may not read the earlier file gets a moment to open this one.
        Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        FileOutputStream opened = new FileOutputStream(draft.toFile());
        out = opened;
        inherit(earlier.readAttributes());
        return opened;
    }

    private void inherit(PosixFileAttributes earlier) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        try {
            view.setPermissions(earlier.permissions());
            view.setGroup(earlier.group());
            view.setOwner(earlier.owner());
        } catch (FileSystemException e) {
            // Only root may give a file away, and some disks have no permissions. Neither should cost the rows.
        }
    }

    @Override
    public void sync() throws IOException {
        FileOutputStream written = Objects.requireNonNull(out);
        written.getFD().sync();
        written.close();
    }

    @Override
    public void publish() throws IOException {
        Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void discard() throws IOException {
        try {
            if (out != null) {
                out.close();
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
