package dev.trawl.sink.internal;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNullElse;

import dev.trawl.sink.internal.feed.Place;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Changes several files and the offsets as one step. The checkpoint first records how each file ends, then the files are
 * written, and then the checkpoint gets the new offsets in place of those records. Whatever stops that is undone.
 */
final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);

    /** Bytes to go in place of a file's tail. An output comes open, so that renaming it meanwhile does no harm. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    record Edit(Path path, @Nullable FileChannel output, FileEnd before, byte[] bytes) {}

    /** The opening is how the new bytes start. It tells a file that the edit made from one that took its name later. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Undo(Path path, FileEnd before, byte[] opening) {}

    private record Checkpoint(Place place, List<Undo> undos) {}

    private final StateFolder state;
    private final Disk disk;
    private final Path file;
    private @Nullable Place place;

    /** Undoes the step that a kill left half done. */
    Journal(StateFolder state, Disk disk) throws IOException {
        this.state = state;
        this.disk = disk;
        file = state.path().resolve("checkpoint");
        rollBack(true);
    }

    @Nullable
    Place place() {
        return place;
    }

    void commit(List<Edit> edits, Place next) throws IOException {
        if (edits.isEmpty() && next.equals(place)) {
            return;
        }
        try {
            if (!edits.isEmpty()) {
                save(
                        requireNonNullElse(place, new Place(next.clusterId(), next.topic(), next.topicId(), Map.of())),
                        edits);
            }
            for (Edit edit : edits) {
                apply(edit);
            }
            save(next, List.of());
            place = next;
        } catch (IOException e) {
            try {
                rollBack(false);
            } catch (IOException again) {
                e.addSuppressed(again);
            }
            throw e;
        }
    }

    private void apply(Edit edit) throws IOException {
        FileChannel output = edit.output();
        if (output == null) {
            disk.replaceEnd(edit.path(), edit.before().at(), edit.bytes());
        } else {
            disk.replaceEnd(output, edit.before().at(), edit.bytes());
        }
        if (edit.before().length() == 0) {
            disk.syncName(edit.path());
        }
    }

    private void rollBack(boolean afterRestart) throws IOException {
        Checkpoint checkpoint = StateText.read(file, this::decode);
        if (checkpoint == null) {
            return;
        }
        place = checkpoint.place();
        for (Undo undo : checkpoint.undos()) {
            undo(undo, afterRestart);
        }
        if (!checkpoint.undos().isEmpty()) {
            save(checkpoint.place(), List.of());
        }
    }

    private void undo(Undo undo, boolean afterRestart) throws IOException {
        Path path = undo.path();
        FileEnd before = undo.before();
        if (path.startsWith(state.path())) {
            disk.replaceEnd(path, before.at(), before.tail());
        } else if (!Files.exists(path) || !undoOutput(undo, afterRestart)) {
            if (before.length() > 0) {
                LOG.warn(
                        "{} was moved or changed after a write that was cut short. Its last rows may be torn, and are"
                                + " written again.",
                        path);
            }
            return;
        }
        if (before.length() == 0) {
            Files.delete(path);
        }
    }

    private boolean undoOutput(Undo undo, boolean afterRestart) throws IOException {
        try (FileChannel output = FileChannel.open(undo.path(), READ, WRITE)) {
            FileEnd before = undo.before();
            byte[] start = Disk.read(output, 0, undo.opening().length);
            boolean isOurs = before.at() > 0
                    ? before.isAnchoredIn(output)
                    : Arrays.equals(start, Arrays.copyOf(undo.opening(), start.length));
            if (!isOurs || StateFolder.isHeld(undo.path(), state)) {
                return false;
            } else if (afterRestart) {
                cutBack(undo.path(), output, before);
            } else {
                disk.replaceEnd(output, before.at(), before.tail());
            }
            return true;
        }
    }

    /** Makes an output end as it did. What is cut off is kept, since someone else may have written it. */
    void cutBack(Path path, FileChannel output, FileEnd end) throws IOException {
        if (end.isTailOf(output)) {
            return;
        }
        long size = output.size();
        if (size > end.at()) {
            Path kept = Files.createTempFile(state.path(), "cut-", "");
            try (FileChannel copy = FileChannel.open(kept, WRITE)) {
                long moved = 1;
                for (long from = end.at(); from < size && moved > 0; from += moved) {
                    moved = output.transferTo(from, size - from, copy);
                }
                disk.force(copy);
            }
            LOG.warn(
                    "{} is cut back to its checkpoint. The {} bytes after that are in {}.",
                    path,
                    size - end.at(),
                    kept);
        }
        disk.replaceEnd(output, end.at(), end.tail());
    }

    private void save(Place at, List<Edit> edits) throws IOException {
        StateText text = new StateText()
                .put("cluster", at.clusterId())
                .put("topic", at.topic())
                .put("topic.id", at.topicId())
                .put(
                        "partitions",
                        at.offsets().keySet().stream()
                                .mapToInt(last -> last + 1)
                                .max()
                                .orElse(0))
                .put("undos", edits.size());
        at.offsets().forEach((partition, offset) -> text.put("offset." + partition, offset));
        for (int i = 0; i < edits.size(); i++) {
            Edit edit = edits.get(i);
            byte[] opening = Arrays.copyOf(edit.bytes(), Math.min(edit.bytes().length, FileEnd.ANCHOR_BYTES));
            edit.before()
                    .writeTo(text, "undo." + i + ".")
                    .put("undo." + i + ".path", state.base().relativize(edit.path()))
                    .put("undo." + i + ".opening", opening);
        }
        Path draft = file.resolveSibling("checkpoint.new");
        disk.replaceEnd(draft, 0, text.encode());
        disk.rename(draft, file);
    }

    private Checkpoint decode(StateText text) {
        Map<Integer, Long> offsets = new HashMap<>();
        for (int partition = 0; partition < text.number("partitions"); partition++) {
            if (text.has("offset." + partition)) {
                offsets.put(partition, text.number("offset." + partition));
            }
        }
        List<Undo> undos = new ArrayList<>();
        for (int i = 0; i < text.number("undos"); i++) {
            String prefix = "undo." + i + ".";
            undos.add(new Undo(
                    state.base().resolve(text.get(prefix + "path")),
                    FileEnd.from(text, prefix),
                    text.bytes(prefix + "opening")));
        }
        return new Checkpoint(new Place(text.get("cluster"), text.get("topic"), text.get("topic.id"), offsets), undos);
    }
}
