package dev.trawl.sink.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/**
 * How a file ends: enough to recognise it, and to make it end so again.
 *
 * @param at the length without the tail, which is where the next bytes go
 * @param anchor the last bytes before that
 * @param tail what closes the file, and is replaced by each append
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record FileEnd(long at, byte[] anchor, byte[] tail) {
    static final int ANCHOR_BYTES = 512;
    static final FileEnd EMPTY = bare(0);

    static FileEnd bare(long length) {
        return new FileEnd(length, new byte[0], new byte[0]);
    }

    FileEnd after(byte[] body, byte[] newTail) {
        byte[] last = Arrays.copyOfRange(body, Math.max(0, body.length - ANCHOR_BYTES), body.length);
        return new FileEnd(at + body.length, body.length == 0 ? anchor : last, newTail);
    }

    long length() {
        return at + tail.length;
    }

    /** Whether the file still has its rows where they were, whatever follows them. */
    boolean isAnchoredIn(FileChannel file) throws IOException {
        return file.size() >= at && Arrays.equals(Disk.read(file, at - anchor.length, anchor.length), anchor);
    }

    boolean isTailOf(FileChannel file) throws IOException {
        return file.size() == length() && Arrays.equals(Disk.read(file, at, tail.length), tail);
    }

    StateText writeTo(StateText text, String prefix) {
        return text.put(prefix + "at", at).put(prefix + "anchor", anchor).put(prefix + "tail", tail);
    }

    static FileEnd from(StateText text, String prefix) {
        return new FileEnd(text.number(prefix + "at"), text.bytes(prefix + "anchor"), text.bytes(prefix + "tail"));
    }
}
