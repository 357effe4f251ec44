package dev.trawl.client.internal;

import dev.trawl.client.TrawlException;
import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.Schedule;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.RegistryException;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.TopicReader;
import dev.trawl.schemas.internal.Topics;
import dev.trawl.sites.internal.request.SearchIds;
import java.nio.file.FileSystemException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;

/** Writes requests and reads statuses. Every Kafka failure comes out as a {@link TrawlException}. */
public final class Connection implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Cluster cluster;
    private final Producer<String, byte[]> producer;
    private final Set<SearchFeed> feeds = ConcurrentHashMap.newKeySet();

    private Connection(Cluster cluster, Producer<String, byte[]> producer) {
        this.cluster = cluster;
        this.producer = producer;
    }

    /** Checks that the broker answers, and creates any topic that is missing. */
    public static Connection open(Cluster cluster) {
        try {
            Topics.ensure(cluster, Topics.Layout.DEFAULT, PATIENCE);
        } catch (KafkaException e) {
            throw explain(cluster, e);
        }
        return toReady(cluster);
    }

    /** For a cluster that the caller knows to be up, with its topics. */
    public static Connection toReady(Cluster cluster) {
        return new Connection(
                cluster,
                cluster.producer(Map.of(
                        ProducerConfig.MAX_BLOCK_MS_CONFIG,
                        PATIENCE.toMillis(),
                        ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                        (int) PATIENCE.toMillis(),
                        ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                        2 * (int) PATIENCE.toMillis(),
                        // The same id twice is one search, so a repeat does no harm.
                        ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
                        false)));
    }

    /** Publishes a request. One with an id of its own may be a repeat, so its events are looked for from the start. */
    public Ticket submit(SearchRequest request) {
        if (request.getEveryMs() != null) {
            throw new IllegalArgumentException(
                    "A request that repeats has no one search to follow. Publish it to the topic, or use trawl search --every.");
        }
        String id = request.getId();
        return id == null ? submitNew(request, SearchIds.random()) : send(request, Ticket.of(SearchIds.checked(id)));
    }

    /** Publishes a request under an id that has never been used. */
    public Ticket submitNew(SearchRequest request, String id) {
        try (var consumer = cluster.consumer(Map.of())) {
            return send(
                    request,
                    new Ticket(id, consumer.endOffsets(SearchFeed.partitions(consumer, cluster, true), PATIENCE)));
        } catch (KafkaException e) {
            throw explain(cluster, e);
        }
    }

    /** Publishes a repeating request, and gives its schedule's id. A track has one schedule, which this replaces. */
    public String schedule(SearchRequest request) {
        String id = Stream.of(request.getId(), request.getTrack())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(SearchIds::random);
        return send(request, Ticket.of(SearchIds.checkedName("A schedule's id", id)))
                .id();
    }

    public void cancel(String id) {
        send(SearchRequest.newBuilder().setCancel(true).build(), Ticket.of(id));
    }

    private Ticket send(SearchRequest request, Ticket ticket) {
        try {
            byte[] value = cluster.encode(Topic.SEARCH_REQUESTS, request);
            producer.send(new ProducerRecord<>(cluster.name(Topic.SEARCH_REQUESTS), ticket.id(), value))
                    .get();
            return ticket;
        } catch (InterruptedException e) {
            throw explain(cluster, new InterruptException(e));
        } catch (ExecutionException | KafkaException e) {
            throw explain(cluster, e);
        }
    }

    /** Follows a search's status and, if asked, its listing events. */
    public SearchFeed follow(Ticket ticket, boolean listings, Consumer<SearchStatus> progress) {
        try {
            SearchFeed feed = new SearchFeed(cluster, ticket, listings, progress, feeds::remove);
            feeds.add(feed);
            return feed;
        } catch (KafkaException e) {
            throw explain(cluster, e);
        }
    }

    public Optional<SearchStatus> status(String id) {
        List<String> unknownSchemas = new ArrayList<>();
        Optional<SearchStatus> status = reading(() -> TopicReader.last(
                        cluster,
                        Topic.SEARCH_STATUS,
                        id,
                        record -> record.value() == null
                                || Records.decode(cluster, record, SearchStatus.class, unknownSchemas::add)
                                        .isPresent())
                .filter(record -> record.value() != null)
                .map(record -> cluster.decode(SearchStatus.class, record.value())));
        if (status.isEmpty() && !unknownSchemas.isEmpty()) {
            throw new TrawlException("Cannot read the status of search " + id + ": " + unknownSchemas.get(0) + ".");
        }
        return status;
    }

    /** Whether a request has this id as its key. */
    public boolean wasRequested(String id) {
        return reading(() -> TopicReader.last(cluster, Topic.SEARCH_REQUESTS, id, record -> true)
                .isPresent());
    }

    /** The latest status of every search, the oldest search first. */
    public List<SearchStatus> statuses() {
        return latest(Topic.SEARCH_STATUS, SearchStatus.class, SearchStatus::getId)
                .sorted(Comparator.comparing(SearchStatus::getStartedAt))
                .toList();
    }

    /** Every schedule, by id. */
    public List<Schedule> schedules() {
        return latest(Topic.SCHEDULES, Schedule.class, Schedule::getId)
                .sorted(Comparator.comparing(Schedule::getId))
                .toList();
    }

    /** What a compacted topic comes to. */
    private <T extends SpecificRecordBase> Stream<T> latest(Topic topic, Class<T> type, Function<T, String> id) {
        return reading(() -> {
            Map<String, T> latest = new HashMap<>();
            TopicReader.readAll(cluster, topic, record -> {
                if (record.value() == null) {
                    latest.remove(record.key());
                } else {
                    Records.decode(cluster, record, type).ifPresent(value -> latest.put(id.apply(value), value));
                }
            });
            return latest.values().stream();
        });
    }

    /** A search's failed and skipped pages. Once its outcomes have expired, only those that its status lists. */
    public List<PageFailure> failures(SearchStatus status) {
        return reading(() -> {
            List<PageFailure> failures = new ArrayList<>();
            TopicReader.readKey(
                    cluster,
                    Topic.PAGE_OUTCOMES,
                    status.getId(),
                    record -> Records.decode(cluster, record, PageOutcome.class)
                            .flatMap(Problems::failure)
                            .ifPresent(failures::add));
            return failures.size() < status.getFailures().size() ? status.getFailures() : failures;
        });
    }

    private <T> T reading(Supplier<T> read) {
        try {
            return read.get();
        } catch (KafkaException e) {
            throw explain(cluster, e);
        }
    }

    public static TrawlException explain(Cluster cluster, Exception failure) {
        Throwable cause = failure;
        boolean login = cause instanceof AuthenticationException;
        while (cause.getCause() != null && !(cause instanceof TimeoutException)) {
            cause = cause.getCause();
            login |= cause instanceof AuthenticationException;
        }
        String broker = "Kafka at " + cluster.bootstrap();
        if (cause instanceof RegistryException) {
            return new TrawlException(String.valueOf(cause.getMessage()), failure);
        } else if (login) {
            return new TrawlException(
                    "Cannot log in to " + broker + ": " + cause.getMessage()
                            + ". Check the sasl and ssl properties in --kafka-config.",
                    failure);
        } else if (cause instanceof FileSystemException || cause instanceof GeneralSecurityException) {
            String why = cause instanceof FileSystemException file ? file.getFile() : "its password or type is wrong";
            return new TrawlException(
                    "Cannot open a key store or trust store: " + why + ". Check the ssl properties in --kafka-config.",
                    failure);
        } else if (cause instanceof TimeoutException) {
            return new TrawlException(
                    "Cannot reach " + broker
                            + ". Check that the broker is running, and the address and security settings that were given for it.",
                    failure);
        } else if (cause instanceof RecordTooLargeException) {
            return new TrawlException(
                    "The request is over " + (Topic.MAX_RECORD_BYTES >> 20)
                            + " MB. Split its URLs into several searches.",
                    failure);
        } else if (cause instanceof InterruptedException) {
            return new TrawlException("Interrupted while waiting for " + broker + ".", failure);
        }
        return new TrawlException("Cannot use " + broker + ": " + cause.getMessage(), failure);
    }

    @Override
    public void close() {
        feeds.forEach(SearchFeed::close);
        producer.close(Duration.ZERO);
    }
}
