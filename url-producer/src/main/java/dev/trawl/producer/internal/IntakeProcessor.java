package dev.trawl.producer.internal;

import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.producer.Intake;
import dev.trawl.schemas.internal.producer.Submission;
import dev.trawl.schemas.internal.streams.Outputs;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.request.RequestJson;
import dev.trawl.sites.internal.request.SearchIds;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Reads each request and passes it on under its search's id, so that it meets that search's outcomes. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class IntakeProcessor implements Processor<String, byte[], String, byte[]> {
    static final String NAME = "intake";

    /** Leaves room for what later records add to a request's own bytes. */
    private static final int MAX_REQUEST_BYTES = Topic.MAX_RECORD_BYTES - (1 << 20);

    private static final int MAX_KEY_LENGTH = 1000;

    private final Cluster cluster;
    private ProcessorContext<String, byte[]> context;
    private Outputs outputs;

    IntakeProcessor(Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        this.context = context;
        outputs = new Outputs(context, cluster, NAME);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        outputs.guard(record, () -> {
            Submission submission = read(record.value());
            SearchRequest request = submission.getRequest();
            String id = request.getId() == null ? record.key() : request.getId();
            if ((id == null || id.isEmpty()) && request.getEveryMs() != null) {
                id = request.getTrack();
            }
            if (id != null && id.length() > MAX_KEY_LENGTH) {
                throw new BadRecordException("its id is over " + MAX_KEY_LENGTH + " characters long");
            }
            outputs.send(
                    Topic.SEARCH_INTAKE, id == null || id.isEmpty() ? SearchIds.random() : id, new Intake(submission));
        });
        context.commit();
    }

    private Submission read(byte @Nullable [] value) {
        if (value != null && value.length > MAX_REQUEST_BYTES) {
            throw new BadRecordException("it is over " + (MAX_REQUEST_BYTES >> 20) + " MB");
        }
        if (value == null || isAvro(value)) {
            return new Submission(cluster.decode(SearchRequest.class, value), null, null);
        }
        RequestJson json;
        try {
            json = RequestJson.parse(value);
        } catch (BadInputException e) {
            throw new BadRecordException(String.valueOf(e.getMessage()));
        }
        try {
            return new Submission(json.request(), null, null);
        } catch (BadInputException e) {
            return new Submission(json.outline(), e.getMessage(), null);
        }
    }

    /** The single-object encoding starts with C3 01. The Confluent format starts with a zero and a small id. */
    private static boolean isAvro(byte[] value) {
        return value.length > 1 && (value[0] == (byte) 0xC3 || (value[0] == 0 && value[1] != '{'));
    }
}
