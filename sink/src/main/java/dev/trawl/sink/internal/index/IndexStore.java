package dev.trawl.sink.internal.index;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.index.IndexClient;
import dev.trawl.schemas.internal.index.IndexErrors;
import dev.trawl.schemas.internal.index.IndexException;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.store.Store;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One document for each listing. New listings, the common case, are simply created; the others are merged by a script
 * that compares fetch times, so neither offsets nor the order of arrival matter.
 */
public final class IndexStore implements Store {
    private static final Logger LOG = LoggerFactory.getLogger(IndexStore.class);
    private static final int MAPPING_ATTEMPTS = 5;
    private static final int CONFLICT = 409;

    private final IndexClient client;
    private final String path;
    private boolean needsRefresh;

    /** Closing the store closes the client. */
    public IndexStore(IndexClient client) {
        this.client = client;
        path = "/" + client.index();
    }

    @Override
    public String name() {
        return client.name();
    }

    @Override
    public void check() throws DownException, OutputException {
        try {
            Mapping.checkOwner(name(), mapping());
        } catch (IndexException e) {
            fail(e);
        }
    }

    /** The index's own id, which one that is made anew does not share. So a missing index is made now. */
    @Override
    public String identity() throws DownException, OutputException {
        String uuid = "";
        try {
            makeRoom(new Shape("", List.of(), null));
            uuid = client.call("GET", path + "/_settings/index.uuid", null)
                    .findPath("uuid")
                    .asText();
        } catch (IndexException e) {
            fail(e);
        }
        return uuid.isEmpty() ? name() : uuid;
    }

    @Override
    public List<Refused> write(Shape shape, List<Listing> listings) throws DownException, OutputException {
        List<Refused> refused = new ArrayList<>();
        try {
            makeRoom(shape);
            Documents documents = new Documents(shape);
            Bulk creates = new Bulk(client);
            for (int i = 0; i < listings.size(); i++) {
                creates.add(i, documents.create(listings.get(i)));
            }
            Bulk merges = new Bulk(client);
            for (Bulk.Failure failure : creates.finish()) {
                if (failure.status() == CONFLICT) {
                    merges.add(failure.place(), documents.merge(listings.get(failure.place())));
                } else {
                    refused.add(refusal(failure));
                }
            }
            for (Bulk.Failure failure : merges.finish()) {
                refused.add(refusal(failure));
            }
            needsRefresh = true;
        } catch (IndexException e) {
            fail(e);
        }
        refused.sort(Comparator.comparingInt(Refused::index));
        return refused;
    }

    /** Looks before every batch: a bulk request to an index that has been deleted would make one with guessed types. */
    private void makeRoom(Shape shape) throws IndexException, OutputException {
        // It looks again after each change, since another sink may have made its own at the same moment.
        for (int attempt = 0; attempt < MAPPING_ATTEMPTS; attempt++) {
            JsonNode mapping = mapping();
            Optional<ObjectNode> additions = Mapping.additions(name(), mapping, shape);
            if (additions.isEmpty()) {
                return;
            } else if (mapping.isMissingNode()) {
                create(additions.get());
            } else {
                client.call("PUT", path + "/_mapping", additions.get());
            }
        }
        throw new IndexException("The mapping of " + name() + " keeps changing.", true);
    }

    private void create(ObjectNode mapping) throws IndexException {
        ObjectNode index = mapping.objectNode().set("mappings", mapping);
        index.putObject("settings").put("auto_expand_replicas", "0-1");
        try {
            client.call("PUT", path, index);
        } catch (IndexException e) {
            if (!e.type().equals("resource_already_exists_exception")) {
                throw e;
            }
        }
    }

    /** Missing if the index is. The answer is keyed by the real name, which differs for an alias. */
    private JsonNode mapping() throws IndexException {
        try {
            JsonNode indexes = client.call("GET", path + "/_mapping", null);
            if (indexes.size() != 1 || !indexes.elements().next().has("mappings")) {
                throw new IndexException(name() + " is not one index. Give --index the URL of one.", false);
            }
            return indexes.elements().next().path("mappings");
        } catch (IndexException e) {
            if (e.type().equals("index_not_found_exception")) {
                return JsonNodeFactory.instance.missingNode();
            }
            throw e;
        }
    }

    /** Only a fault of the document itself is a refusal. Any other would send every listing to the dead letters. */
    private Refused refusal(Bulk.Failure failure) throws IndexException {
        int status = failure.status();
        String reason = IndexErrors.reason(failure.error());
        boolean passing = IndexErrors.isPassing(status, failure.error()) || status == CONFLICT || status == 404;
        boolean scriptsAreOff = reason.contains("cannot execute");
        if (passing || scriptsAreOff || (status != 400 && status != 413)) {
            throw new IndexException(name() + " answered " + status + ": " + reason, passing);
        }
        return new Refused(failure.place(), reason);
    }

    private void fail(IndexException e) throws DownException, OutputException {
        needsRefresh = false;
        String message = String.valueOf(e.getMessage());
        if (e.isPassing()) {
            throw new DownException(message, e);
        }
        throw new OutputException("the index", message);
    }

    /** Makes what was written searchable at once. */
    @Override
    public void close() {
        try (client) {
            if (needsRefresh) {
                needsRefresh = false;
                client.call("POST", path + "/_refresh", null);
            }
        } catch (IndexException e) {
            LOG.warn("The listings are stored, but may take a moment to be searchable. {}", e.getMessage());
        }
    }
}
