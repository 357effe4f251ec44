package dev.trawl.sink.internal.feed;

import dev.trawl.schemas.DeadLetter;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.DeadLetters;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Sends what the sink cannot use to the dead letters. For one thread. */
public final class DeadLetterBox implements AutoCloseable {
    private static final int MAX_TEXT = 2000;

    private final Cluster cluster;
    private @Nullable Producer<String, byte[]> producer;

    public DeadLetterBox(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Returns once the broker has them all, so that a checkpoint may pass them. */
    public void send(List<Refusal> refusals) {
        List<Future<?>> sent = new ArrayList<>();
        for (Refusal refusal : refusals) {
            if (producer == null) {
                producer = cluster.producer(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, Origin.PATIENCE.toMillis()));
            }
            ConsumerRecord<String, byte[]> source = refusal.source();
            DeadLetter letter = DeadLetters.of(
                    "sink", cut(refusal.reason()), source.topic(), source.partition(), source.offset(), source.value());
            Future<?> answer = producer.send(new ProducerRecord<>(
                    cluster.name(Topic.DEAD_LETTERS),
                    source.key() == null ? null : cut(source.key()),
                    cluster.encode(Topic.DEAD_LETTERS, letter)));
            if (answer.isDone()) {
                // Without a broker each send would wait in turn.
                Origin.await(answer);
            }
            sent.add(answer);
        }
        sent.forEach(Origin::await);
    }

    /** For a listing whose place on the topic is not known: its partition and offset are given as -1. */
    public void send(Listing listing, String reason) {
        byte[] value = cluster.encode(Topic.LISTINGS, listing);
        send(List.of(new Refusal(
                new ConsumerRecord<>(cluster.name(Topic.LISTINGS), -1, -1, Listings.key(listing), value), reason)));
    }

    private static String cut(String text) {
        return text.substring(0, Math.min(text.length(), MAX_TEXT));
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
        }
    }
}
