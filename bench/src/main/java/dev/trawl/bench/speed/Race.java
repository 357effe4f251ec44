package dev.trawl.bench.speed;

import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One list of URLs, and the ways of scraping it. Each rival's rows are checked against Trawl's. */
final class Race {
    private static final int CONCURRENCY = 32;

    private final Processes processes;
    private final String site;
    private final String base;
    private final List<String> urls;
    private final Path list;
    private final Path out;

    Race(Processes processes, Nginx nginx, String site, List<String> urls) throws IOException {
        this.processes = processes;
        this.site = site;
        this.urls = urls;
        base = nginx.url();
        list = Files.write(processes.folder().resolve("urls-" + urls.size() + ".txt"), urls);
        out = processes.folder().resolve("out.csv");
    }

    int pages() {
        return urls.size();
    }

    Path out() {
        return out;
    }

    Usage trawl(String... more) throws IOException, InterruptedException {
        return Usage.of(
                processes,
                Processes.command("search --site " + site + " --urls " + list.getFileName() + " --pages 1 --base-url "
                        + base + " --rate 0 --concurrency " + CONCURRENCY + " -o out.csv " + String.join(" ", more)));
    }

    /** The URLs, and the connections, are shared among the processes. */
    Usage scrapy(String spider, int count) throws IOException, InterruptedException {
        List<List<String>> commands = new ArrayList<>();
        List<Path> outputs = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Path share = Files.write(
                    processes.folder().resolve("share-" + i + ".txt"),
                    urls.subList(i * urls.size() / count, (i + 1) * urls.size() / count));
            outputs.add(processes.folder().resolve("scrapy-" + i + ".csv"));
            commands.add(List.of(
                    "/usr/bin/python3",
                    Path.of(System.getProperty("trawl.root"), "bench", "spiders.py")
                            .toString(),
                    spider,
                    share.toString(),
                    base,
                    Integer.toString(CONCURRENCY / count),
                    outputs.get(i).toString()));
        }
        Usage usage = Usage.together(processes, commands);
        Rows.requireSame(out, outputs);
        return usage;
    }

    Usage ceiling() throws IOException, InterruptedException {
        Path rows = processes.folder().resolve("ceiling.csv");
        Usage usage = Usage.of(
                processes,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseParallelGC",
                        "-Xms200m",
                        "-Xmx500m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Ceiling.class.getName(),
                        site,
                        list.toString(),
                        base,
                        rows.toString()));
        Rows.requireSame(out, List.of(rows));
        return usage;
    }
}
