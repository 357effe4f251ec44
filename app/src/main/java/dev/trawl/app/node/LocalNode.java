package dev.trawl.app.node;

import dev.trawl.schemas.internal.index.IndexClient;
import dev.trawl.schemas.internal.index.IndexException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A data folder's OpenSearch node: the one that another Trawl has running there, or else a child of this process. If
 * either goes away, the next {@link #url} starts one. To keep a node running, call that and close this at the end.
 */
public final class LocalNode implements IndexClient.Server {
    public static final String INDEX = "listings";

    private static final Logger LOG = LoggerFactory.getLogger(LocalNode.class);
    private static final Duration START_PATIENCE = Duration.ofMinutes(2);
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final Pattern ADDRESS = Pattern.compile("1 (\\d{1,18}) (\\d{1,5})\n");

    private record Child(Process process, Ownership ownership) {}

    private final Path dataDir;
    private final Path home;
    private final Path log;
    private @Nullable Child child;
    private volatile boolean closed;

    public LocalNode(Path dataDir) {
        this.dataDir = dataDir;
        home = dataDir.toAbsolutePath().resolve("opensearch");
        log = home.resolve("node.log");
    }

    /** Whether a node has ever run in this data folder. */
    public static boolean isIn(Path dataDir) {
        return Files.isDirectory(new LocalNode(dataDir).home);
    }

    /** A client of the index {@value #INDEX}. Closing it closes this. */
    public IndexClient client() {
        return new IndexClient("the index in " + dataDir, INDEX, this);
    }

    /** Waits until a node is ready. */
    @Override
    public synchronized String url() throws IndexException {
        long start = System.nanoTime();
        try {
            if (child != null && !child.process().isAlive()) {
                stop();
            }
            while (!closed && System.nanoTime() - start < START_PATIENCE.toNanos()) {
                if (child == null) {
                    startUnlessOwned();
                }
                Optional<String> url = published();
                if (url.isPresent()) {
                    return url.get();
                } else if (child != null && !child.process().isAlive()) {
                    throw died(child.process().exitValue());
                }
                Thread.sleep(PAUSE.toMillis());
            }
        } catch (IndexException e) {
            throw e;
        } catch (IOException e) {
            throw new IndexException(
                    "Cannot run a search node in " + dataDir + ": " + e.getMessage()
                            + ". --data-dir must be a folder that has room and can be written.",
                    false);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new IndexException("The search node in " + dataDir + " is not ready. Its log is " + log + ".", true);
    }

    private void startUnlessOwned() throws IOException {
        if (!Files.isDirectory(home)) {
            Files.createDirectories(home);
        }
        Ownership ownership = Ownership.claim(home);
        if (ownership == null) {
            return;
        }
        try {
            LOG.info("Starting a search node in {}", home);
            Files.deleteIfExists(home.resolve("address"));
            Process process = NodeProcess.start(home, log);
            child = new Child(process, ownership);
            // An idle owner must not keep others from replacing a node that has died.
            var unused = process.onExit().thenRun(ownership::release);
        } catch (IOException e) {
            ownership.release();
            throw e;
        }
    }

    /** The node writes the format's version, its process id and its port once it is ready. */
    private Optional<String> published() throws IOException {
        try {
            Matcher address = ADDRESS.matcher(Files.readString(home.resolve("address")));
            return address.matches()
                    ? ProcessHandle.of(Long.parseLong(address.group(1)))
                            .map(node -> "http://127.0.0.1:" + address.group(2))
                    : Optional.empty();
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    private IndexException died(int exitCode) {
        boolean killed = exitCode > 128;
        String hint = home.toFile().getUsableSpace() < 1 << 20 ? " The disk is full: free some space." : "";
        return new IndexException(
                "The search node in " + dataDir + " stopped as it started, with code " + exitCode + "." + hint
                        + " Its log is " + log + ".",
                killed);
    }

    private synchronized void stop() {
        if (child != null) {
            NodeProcess.stop(child.process());
            child.ownership().release();
            child = null;
        }
    }

    /** Stops the node, unless it is another's. */
    @Override
    public void close() {
        closed = true;
        stop();
    }
}
