package dev.trawl.bench.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Processes.Started;
import dev.trawl.bench.harness.Wait;
import dev.trawl.schemas.internal.Cluster;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.common.GroupState;

/** A broker, a url-producer, a parse worker and some fetch workers, each a process of its own. */
final class Services {
    private final Processes processes;
    private final int partitions;
    private final Cluster cluster;
    private final int metricsPort = Processes.freePort();
    private final List<Started> fetchWorkers = new ArrayList<>();

    Services(Processes processes, int partitions) throws Exception {
        this.processes = processes;
        this.partitions = partitions;
        int port = Processes.freePort();
        cluster = Cluster.at("127.0.0.1:" + port);
        awaitRunning(List.of(processes.trawl("broker --port " + port + " --partitions " + partitions)));
        awaitRunning(List.of(trawl("url-producer --metrics-port " + metricsPort), trawl("parse-worker")));
    }

    String bootstrap() {
        return cluster.bootstrap();
    }

    Started trawl(String words) throws IOException {
        return processes.trawl(words + " --bootstrap " + bootstrap());
    }

    /** Returns once all the fetch workers have even shares of the partitions. */
    List<Started> addFetchWorkers(int count, String options) throws Exception {
        List<Started> added = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            added.add(trawl("fetch-worker --allow-network 127.0.0.0/8 " + options));
        }
        awaitRunning(added);
        fetchWorkers.addAll(added);
        try (Admin admin = cluster.admin()) {
            Wait.until("the fetch workers to share the partitions", () -> isBalanced(admin));
        }
        return added;
    }

    /** How many pages wait in the host scheduler, by the url-producer's own gauge. */
    long backlog() throws IOException {
        try (InputStream in = URI.create("http://127.0.0.1:" + metricsPort + "/metrics")
                .toURL()
                .openStream()) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("trawl_backlog"))
                    .mapToLong(line -> (long) Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                    .sum();
        }
    }

    private boolean isBalanced(Admin admin) throws Exception {
        String name = cluster.group("fetch-worker");
        if (admin.listGroups().all().get().stream()
                .noneMatch(group -> group.groupId().equals(name))) {
            return false;
        }
        ConsumerGroupDescription group = admin.describeConsumerGroups(List.of(name))
                .all()
                .get()
                .values()
                .iterator()
                .next();
        IntSummaryStatistics shares = group.members().stream()
                .mapToInt(member -> member.assignment().topicPartitions().size())
                .summaryStatistics();
        return group.groupState() == GroupState.STABLE
                && shares.getCount() == fetchWorkers.size()
                && shares.getSum() == partitions
                && shares.getMax() - shares.getMin() <= 1;
    }

    private static void awaitRunning(List<Started> services) throws Exception {
        for (Started service : services) {
            Wait.until(service.log() + " to say that it is running", () -> {
                if (!service.process().isAlive()) {
                    throw new IOException("a service stopped: " + service.output());
                }
                return service.output().contains("is running on");
            });
        }
    }
}
