package dev.trawl.parse.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * Parses pages on all cores, from the moment that the consumer has them. Parsing has no effect of its own: the stream
 * thread still takes each result in order, and writes it in its transaction. So one partition can use a whole machine.
 */
public final class ReadAhead {
    /** Each may hold a page of 20 MB. */
    private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());

    private static final String SETTING = "trawl.read.ahead";
    private static final ThreadPoolExecutor POOL = pool();

    private final Function<byte[], Parsed> parser;

    /** By the identity of a record's bytes. A record that a rebalance drops is forgotten with them. */
    private final Map<byte[], FutureTask<Parsed>> started = Collections.synchronizedMap(new WeakHashMap<>());

    ReadAhead(Function<byte[], Parsed> parser) {
        this.parser = parser;
    }

    private static ThreadPoolExecutor pool() {
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(THREADS, THREADS, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), work -> {
                    Thread thread = new Thread(work, "trawl-parse");
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** Has the stage's consumer show its records to this. */
    Map<String, Object> settings() {
        return Map.of(
                StreamsConfig.mainConsumerPrefix(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG),
                List.of(Tap.class),
                StreamsConfig.mainConsumerPrefix(SETTING),
                this,
                StreamsConfig.mainConsumerPrefix(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG),
                4 << 20,
                StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MAX_BYTES_CONFIG),
                8 << 20);
    }

    void start(byte[] record) {
        FutureTask<Parsed> task = new FutureTask<>(() -> parser.apply(record));
        started.put(record, task);
        POOL.execute(task);
    }

    /** Gives or throws what the parser does for this record. */
    Parsed take(byte[] record) {
        FutureTask<Parsed> task = started.remove(record);
        try {
            return task == null ? parser.apply(record) : task.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            // Memory may have run out only because of the pages beside it.
            return parser.apply(record);
        }
    }

    /** Kafka makes this by its name. */
    public static final class Tap implements ConsumerInterceptor<byte[], byte[]> {
        private @Nullable ReadAhead owner;

        @Override
        public void configure(Map<String, ?> settings) {
            owner = (ReadAhead) settings.get(SETTING);
        }

        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                if (owner != null && record.value() != null) {
                    owner.start(record.value());
                }
            }
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void close() {}
    }
}
