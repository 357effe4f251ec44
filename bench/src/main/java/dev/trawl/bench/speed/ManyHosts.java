package dev.trawl.bench.speed;

import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Usage;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A thousand hosts, each allowed one request a second. The server's own log shows whether that held. */
final class ManyHosts {
    private static final int HOSTS = 1000;
    private static final int PAGES_EACH = 30;
    private static final String SITE = """
            name: small
            pages:
              page:
                fields: {url: {page: url}, title: h1}
            """;

    private ManyHosts() {}

    static void measure(Processes processes, Results results) throws Exception {
        List<String> hosts = IntStream.range(0, HOSTS)
                .mapToObj(n -> "127.1." + n / 250 + "." + (n % 250 + 1))
                .toList();
        SpeedParts.warmUp(processes);
        Nginx nginx = new Nginx(processes, hosts, true);
        Files.writeString(processes.folder().resolve("small.yaml"), SITE);
        Files.write(
                processes.folder().resolve("urls.txt"),
                IntStream.range(0, HOSTS * PAGES_EACH)
                        .mapToObj(n -> "http://" + hosts.get(n % HOSTS) + ":" + nginx.port() + "/small/" + n)
                        .toList());

        Usage usage = Usage.of(
                processes,
                Processes.command("search --site small.yaml --urls urls.txt --rate 1 --concurrency 1 -o out.csv"));

        Rows.requireCount(processes.folder().resolve("out.csv"), HOSTS * PAGES_EACH);
        results.check(
                "1,000 hosts",
                usage.perPage(HOSTS * PAGES_EACH),
                "at least 500 pages/s",
                HOSTS * PAGES_EACH / usage.seconds() >= 500);
        // The log has the time at which nginx got to a request, which on a busy machine is a little late.
        long most = nginx.takeHits().stream().collect(Collectors.groupingBy(Nginx.Hit::host)).values().stream()
                .mapToLong(hits -> mostWithin(hits, 9.9))
                .max()
                .orElseThrow();
        results.check("1,000 hosts: most requests to one in any 9.9 s", Long.toString(most), "at most 10", most <= 10);
        SpeedParts.checkMemory("1,000 hosts", usage, results);
    }

    private static long mostWithin(List<Nginx.Hit> hits, double seconds) {
        return hits.stream()
                .mapToLong(from -> hits.stream()
                        .filter(hit -> hit.at() >= from.at() && hit.at() <= from.at() + seconds)
                        .count())
                .max()
                .orElseThrow();
    }
}
