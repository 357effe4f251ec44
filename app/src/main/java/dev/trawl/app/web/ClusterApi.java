package dev.trawl.app.web;

import dev.trawl.app.metrics.Groups;
import dev.trawl.parse.internal.ParseWorker;
import dev.trawl.producer.internal.UrlProducer;
import dev.trawl.producer.internal.scheduler.HostView;
import dev.trawl.schemas.DeadLetter;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Codec;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.producer.HostState;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The workers, their lag, the hosts that they are fetching from, and the dead letters. */
final class ClusterApi implements AutoCloseable {
    record Worker(String address, int partitions) {}

    record StageView(String name, List<Worker> workers, long lag) {}

    record Host(String host, double rate, @Nullable Double allowedRate, long backlog, int inFlight, boolean paused) {}

    record Letter(Instant at, String stage, String topic, String reason) {}

    record Report(
            List<StageView> stages,
            List<Host> hosts,
            int hostsTotal,
            long deadLetters,
            List<Letter> latestDeadLetters) {}

    private static final List<String> STAGES = List.of(UrlProducer.NAME, "fetch-worker", ParseWorker.NAME);
    private static final Duration RATE_WINDOW = Duration.ofSeconds(10);

    /** Longer than a host is ever left unwritten while it has work, at any usual rate. */
    private static final Duration FIRST_LOOK = Duration.ofMinutes(20);

    private static final int SHOWN = 100;

    private final Cluster cluster;
    private final Groups groups;

    /** The scheduler's own store, as its changelog has given it so far. */
    private final Map<String, HostView> hosts = new HashMap<>();

    private Instant readTo = Instant.now().minus(FIRST_LOOK);

    ClusterApi(Cluster cluster) {
        this.cluster = cluster;
        groups = new Groups(cluster);
    }

    void health(Context request) {
        boolean healthy = groups.isReachable();
        request.status(healthy ? 200 : 503).result(healthy ? "ok\n" : "waiting for Kafka\n");
    }

    synchronized void show(Context request) {
        if (!groups.isReachable()) {
            throw new ApiException(503, null, "Kafka at " + cluster.bootstrap() + " does not answer.");
        }
        List<Host> busy = hosts();
        Deque<Letter> letters = new ArrayDeque<>();
        long[] count = {0};
        read(cluster.name(Topic.DEAD_LETTERS), Instant.EPOCH, record -> {
            DeadLetter letter = cluster.decode(DeadLetter.class, record.value());
            letters.addFirst(new Letter(letter.getAt(), letter.getStage(), letter.getTopic(), letter.getReason()));
            if (++count[0] > SHOWN) {
                letters.removeLast();
            }
        });
        Http.json(
                request,
                new Report(
                        STAGES.stream().map(this::stage).toList(),
                        busy.stream().limit(SHOWN).toList(),
                        busy.size(),
                        count[0],
                        List.copyOf(letters)));
    }

    private StageView stage(String name) {
        return new StageView(
                name,
                groups.members(name).stream()
                        .map(member -> new Worker(
                                member.host().replaceFirst("^/", ""),
                                member.assignment().topicPartitions().size()))
                        .toList(),
                groups.lag(name).values().stream().mapToLong(Long::longValue).sum());
    }

    private List<Host> hosts() {
        Instant now = Instant.now();
        read(UrlProducer.hostsTopic(cluster), readTo.minus(RATE_WINDOW), record -> {
            if (record.value() == null) {
                hosts.remove(record.key());
            } else {
                hosts.put(record.key(), HostView.of(Codec.of(HostState.class).decode(record.value())));
            }
        });
        readTo = now;
        Map<String, Long> answered = new HashMap<>();
        read(cluster.name(Topic.PAGE_OUTCOMES), now.minus(RATE_WINDOW), record -> {
            PageOutcome outcome = cluster.decode(PageOutcome.class, record.value());
            if (outcome.getDispatched()) {
                answered.merge(outcome.getPage().getHost(), 1L, Long::sum);
            }
        });
        return hosts.entrySet().stream()
                .map(host -> new Host(
                        host.getKey(),
                        answered.getOrDefault(host.getKey(), 0L) / (double) RATE_WINDOW.toSeconds(),
                        host.getValue().allowedRate(),
                        host.getValue().waiting(),
                        host.getValue().inFlight(),
                        host.getValue().pausedUntil().isAfter(now)))
                .sorted(Comparator.comparingLong((Host host) -> -host.backlog()).thenComparing(Host::host))
                .toList();
    }

    private void read(String topic, Instant from, java.util.function.Consumer<ConsumerRecord<String, byte[]>> action) {
        try (Replay replay = new Replay(cluster, topic)) {
            replay.read(from, null, record -> {
                try {
                    action.accept(record);
                } catch (BadRecordException e) {
                    // The stage that reads this topic reports it.
                }
                return true;
            });
        }
    }

    @Override
    public void close() {
        groups.close();
    }
}
