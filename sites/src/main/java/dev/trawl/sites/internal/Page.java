package dev.trawl.sites.internal;

import dev.trawl.schemas.Listing;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A page to extract listings from.
 *
 * @param url what was asked for, or null for a saved page of unknown origin
 * @param finalUrl where redirects led, or null likewise
 * @param kind the kind of page in the definition, or null to tell it from the URL and the content
 * @param number its place in its run of next pages, from 1
 * @param body the decoded bytes, backed by an array, from its position to its limit
 * @param details whether listings that have a page of their own come back as links that carry them
 * @param carried for such a page, what is known of the listing so far
 */
public record Page(
        @Nullable String url,
        @Nullable String finalUrl,
        @Nullable String kind,
        int number,
        @Nullable String contentType,
        ByteBuffer body,
        Instant fetchedAt,
        boolean details,
        @Nullable Listing carried) {}
