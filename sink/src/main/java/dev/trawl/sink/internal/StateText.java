package dev.trawl.sink.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** A small file of a sink's state: Java properties, with a version. */
final class StateText {
    private static final String VERSION = "1";

    private final Properties values = new Properties();

    interface Decoder<T> {
        T decode(StateText text);
    }

    /** Null where there is no such file. */
    static <T> @Nullable T read(Path path, Decoder<T> decoder) throws IOException {
        StateText text = new StateText();
        try (InputStream in = Files.newInputStream(path)) {
            text.values.load(in);
            if (!text.get("version").equals(VERSION)) {
                throw new IOException(path + " has version " + text.get("version") + ", and this Trawl reads version "
                        + VERSION + ". Use the newer Trawl that wrote it");
            }
            return decoder.decode(text);
        } catch (NoSuchFileException e) {
            return null;
        } catch (IllegalArgumentException e) {
            throw new IOException(
                    path + " is damaged (" + e.getMessage() + "). Write to another folder, to start afresh", e);
        }
    }

    StateText put(String key, Object value) {
        values.setProperty(
                key, value instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : "" + value);
        return this;
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    String get(String key) {
        String value = values.getProperty(key);
        if (value == null) {
            throw new IllegalArgumentException("it has no " + key);
        }
        return value;
    }

    long number(String key) {
        return Long.parseLong(get(key));
    }

    byte[] bytes(String key) {
        return Base64.getDecoder().decode(get(key));
    }

    byte[] encode() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        put("version", VERSION).values.store(out, null);
        return out.toByteArray();
    }
}
