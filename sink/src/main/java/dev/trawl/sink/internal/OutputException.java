package dev.trawl.sink.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** An output cannot be written. The message is for the user: it names the target and the cause. */
public final class OutputException extends Exception {
    private static final long serialVersionUID = 1L;

    public OutputException(String target, String reason) {
        super("Cannot write " + target + ": " + reason);
    }

    OutputException(String target, IOException cause) {
        super("Cannot write " + target + ": " + reason(cause), cause);
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied. Choose a place where you may write.";
        } else if (e instanceof NoSuchFileException) {
            return "its folder does not exist. Create it first.";
        }
        // The JDK gives no error number, only the system's words. In another language they are passed on as they are.
        String words = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        if (words == null) {
            return e.getClass().getSimpleName() + ".";
        } else if (words.contains("No space left") || words.contains("not enough space")) {
            return "the disk is full (" + words + "). Free some space, or write to another disk.";
        }
        return words + ".";
    }
}
