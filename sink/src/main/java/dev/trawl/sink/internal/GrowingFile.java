package dev.trawl.sink.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An output that is open for one append. Its mark, in the state folder, says what it holds and how it ends. */
final class GrowingFile implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(GrowingFile.class);

    /** The shape stands for the site, the columns and the format. */
    record Mark(String shape, boolean hasRows, FileEnd end) {
        static @Nullable Mark read(Path file) throws IOException {
            return StateText.read(
                    file,
                    text -> new Mark(
                            text.get("shape"), Boolean.parseBoolean(text.get("rows")), FileEnd.from(text, "")));
        }

        byte[] encode() throws IOException {
            return end.writeTo(new StateText(), "")
                    .put("shape", shape)
                    .put("rows", hasRows)
                    .encode();
        }
    }

    /** The file is someone else's, and must be left as it is. */
    static final class NotOurs extends IOException {
        private static final long serialVersionUID = 1L;

        NotOurs(String reason) {
            super(reason);
        }
    }

    private final Path path;
    private final Path markFile;
    private final FileChannel channel;
    private final Mark mark;
    private final List<byte[]> rows = new ArrayList<>();

    private GrowingFile(Path path, Path markFile, FileChannel channel, Mark mark) {
        this.path = path;
        this.markFile = markFile;
        this.channel = channel;
        this.mark = mark;
    }

    /** Opens the file, ending as its mark says, or empty. */
    static GrowingFile open(Path path, String shape, StateFolder state, Journal journal) throws IOException {
        Path markFile = state.markOf(path);
        Mark known = Mark.read(markFile);
        if (StateFolder.isHeld(path, state)) {
            throw new NotOurs(StateFolder.TAKEN);
        } else if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                && (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS) || (known == null && Files.size(path) > 0))) {
            throw unknown();
        }
        Files.createDirectories(path.resolveSibling(""));
        FileChannel channel = FileChannel.open(path, CREATE, READ, WRITE);
        try {
            lock(channel);
            if (channel.size() == 0) {
                if (known != null && known.end().length() > 0) {
                    LOG.warn(
                            "{} was moved or emptied, so it starts anew. Its earlier rows are not written again.",
                            path);
                }
                return new GrowingFile(path, markFile, channel, new Mark(shape, false, FileEnd.EMPTY));
            } else if (known == null) {
                throw unknown();
            } else if (known.end().at() == 0 || !known.end().isAnchoredIn(channel)) {
                throw new NotOurs("it has been changed since the sink wrote it. Move it away, and the sink goes on in"
                        + " a new file");
            }
            journal.cutBack(path, channel, known.end());
            return new GrowingFile(path, markFile, channel, known);
        } catch (IOException | RuntimeException | Error e) {
            channel.close();
            throw e;
        }
    }

    private static NotOurs unknown() {
        return new NotOurs("it exists, and this sink has no checkpoint for it. Move it away, or choose another name");
    }

    /** Two sinks whose patterns overlap may reach a new file at the same moment. */
    private static void lock(FileChannel channel) throws IOException {
        try {
            if (channel.tryLock() == null) {
                throw new NotOurs(StateFolder.TAKEN);
            }
        } catch (OverlappingFileLockException e) {
            throw new NotOurs(StateFolder.TAKEN);
        }
    }

    Path path() {
        return path;
    }

    String shape() {
        return mark.shape();
    }

    void add(byte[] row) {
        rows.add(row);
    }

    /** What appends the rows, leaves a valid file, and brings the mark up to date. */
    List<Journal.Edit> edits(Renderer renderer, boolean gzip) throws IOException {
        Appendix appendix = Appendix.of(renderer, mark, rows, gzip);
        Mark next = new Mark(
                mark.shape(), mark.hasRows() || !rows.isEmpty(), mark.end().after(appendix.body(), appendix.tail()));
        byte[] oldMark = Files.exists(markFile) ? Files.readAllBytes(markFile) : new byte[0];
        return List.of(
                new Journal.Edit(markFile, null, new FileEnd(0, new byte[0], oldMark), next.encode()),
                new Journal.Edit(path, channel, mark.end(), appendix.whole()));
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
