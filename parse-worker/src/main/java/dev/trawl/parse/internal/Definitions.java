package dev.trawl.parse.internal;

import dev.trawl.schemas.SiteDefinition;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.TopicReader;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds a site definition by its digest: among the built-in ones, else on the sites topic. Shared by all threads. */
final class Definitions {
    private static final int MAX_CACHED = 256;
    /** A definition is committed before its pages, but another open transaction on its partition can hide it. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final Map<String, Site> compiled = new ConcurrentHashMap<>();

    Definitions(Cluster cluster) {
        this.cluster = cluster;
    }

    Site find(String digest) {
        Site site = compiled.get(digest);
        if (site == null) {
            site = Sites.builtInByDigest(digest).orElseGet(() -> published(digest));
            if (compiled.size() >= MAX_CACHED) {
                compiled.clear();
            }
            compiled.put(digest, site);
        }
        return site;
    }

    private Site published(String digest) {
        Instant deadline = Instant.now().plus(PATIENCE);
        List<String> texts = new ArrayList<>();
        while (texts.isEmpty() && Instant.now().isBefore(deadline)) {
            TopicReader.readAll(cluster, Topic.SITES, record -> {
                if (digest.equals(record.key())) {
                    textOf(record.value()).ifPresent(texts::add);
                }
            });
        }
        return texts.stream()
                .map(text -> Sites.parse(text, "definition"))
                .filter(site -> site.digest().equals(digest))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "its site's definition is not on " + cluster.name(Topic.SITES) + ". Run the search again."));
    }

    private Optional<String> textOf(byte @Nullable [] value) {
        try {
            return Optional.of(cluster.decode(SiteDefinition.class, value).getText());
        } catch (BadRecordException e) {
            return Optional.empty();
        }
    }
}
