package dev.trawl.sites.internal;

import java.util.List;

/**
 * The pages that a search would ask for, as far as they can be known without the network.
 *
 * @param warnings about the filters, such as bounds that were swapped
 */
public record Preview(List<String> urls, List<String> warnings) {}
