package dev.trawl.schemas.internal;

import org.apache.kafka.common.KafkaException;

/**
 * The schema registry is missing, wrong or unusable. As with trouble in Kafka, the record in hand is not at fault, and
 * must not become a dead letter. The message is for the user, and holds no credentials.
 */
public final class RegistryException extends KafkaException {
    private static final long serialVersionUID = 1L;

    RegistryException(String message) {
        super(message);
    }
}
