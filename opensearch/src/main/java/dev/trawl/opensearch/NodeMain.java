package dev.trawl.opensearch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.codelibs.opensearch.runner.OpenSearchRunner;
import org.opensearch.common.settings.Settings;
import org.opensearch.http.HttpServerTransport;

/** Runs one node on loopback, in the folder that it is given, until its standard input ends. */
final class NodeMain {
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(10);
    private static final String MODULES = String.join(
            ",",
            "org.opensearch.transport.Netty4Plugin",
            "org.opensearch.analysis.common.CommonAnalysisPlugin",
            "org.opensearch.painless.PainlessPlugin",
            "org.opensearch.script.mustache.MustachePlugin");

    private final CountDownLatch parentGone = new CountDownLatch(1);
    private volatile boolean ready;

    private NodeMain() {}

    public static void main(String[] args) {
        // Ctrl-C reaches this process too, but the parent still has rows to store. Only halt ends it.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            while (true) {
                LockSupport.park();
            }
        }));
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace(System.err);
            Runtime.getRuntime().halt(1);
        });
        try {
            new NodeMain().run(Path.of(args[0]));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
        Runtime.getRuntime().halt(0);
    }

    private void run(Path home) throws IOException, InterruptedException {
        new Thread(this::watchParent, "parent").start();
        Path address = home.resolve("address");
        try (FileChannel turn =
                FileChannel.open(home.resolve("node.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            // The node of a parent that was killed may still be closing.
            turn.lock();
            try (OpenSearchRunner runner = new OpenSearchRunner()) {
                int port = start(runner, home);
                Files.writeString(address, "1 " + ProcessHandle.current().pid() + " " + port + "\n");
                ready = true;
                parentGone.await();
                Files.deleteIfExists(address);
            }
        }
    }

    private static int start(OpenSearchRunner runner, Path home) {
        runner.setMaxHttpPort(-1);
        runner.onBuild((number, settings) -> configure(settings));
        runner.build("-basePath", home.toString(), "-numOfNode", "1", "-moduleTypes", MODULES, "-disableESLogger");
        runner.admin().cluster().prepareHealth().setWaitForYellowStatus().get();
        return runner.node()
                .injector()
                .getInstance(HttpServerTransport.class)
                .boundAddress()
                .publishAddress()
                .getPort();
    }

    private static void configure(Settings.Builder settings) {
        settings.put("cluster.name", "trawl")
                .put("discovery.type", "single-node")
                .put("network.host", "127.0.0.1")
                .put("http.port", "0")
                .put("transport.port", "0")
                .put("http.cors.enabled", false)
                .putList("node.roles", "cluster_manager", "data")
                // By default a disk that is 95% full makes every index read-only, however much room that leaves.
                .put("cluster.routing.allocation.disk.threshold_enabled", false)
                // It would count garbage that the serial collector has not yet needed to clear.
                .put("indices.breaker.total.use_real_memory", false);
    }

    private void watchParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
            parentGone.countDown();
            if (ready) {
                Thread.sleep(CLOSE_PATIENCE.toMillis());
            }
        } catch (IOException | InterruptedException e) {
            System.err.println("Lost the parent process: " + e);
        }
        // Every acknowledged write is in the transaction log already.
        Runtime.getRuntime().halt(0);
    }
}
