package dev.trawl.app;

import dev.trawl.schemas.Listing;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.OutputException;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Feeds an export from a reader of topics, whose callback cannot throw what an export does. */
final class Feeding {
    private Feeding() {}

    static <T> T into(Export export, Function<Consumer<Listing>, T> reader) throws OutputException {
        try {
            return reader.apply(listing -> {
                try {
                    export.add(listing);
                } catch (OutputException e) {
                    throw new CompletionException(e);
                }
            });
        } catch (CompletionException e) {
            if (e.getCause() instanceof OutputException cause) {
                throw cause;
            }
            throw e;
        }
    }
}
