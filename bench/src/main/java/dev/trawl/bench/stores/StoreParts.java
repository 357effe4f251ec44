package dev.trawl.bench.stores;

import dev.trawl.bench.harness.Part;
import java.util.List;

/** The parts of {@code bench/run stores}. */
public final class StoreParts {
    public static final List<Part> ALL = List.of(
            new Part("sqlite", SqlRates::sqlite),
            new Part("postgresql", SqlRates::postgresql),
            new Part("index", Indexing::measure),
            new Part("query", Indexing::readAll));

    private StoreParts() {}
}
