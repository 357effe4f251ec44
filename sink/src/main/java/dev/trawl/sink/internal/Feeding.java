package dev.trawl.sink.internal;

import dev.trawl.schemas.Listing;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Feeds an export from a reader of topics, whose callback cannot throw what an export does. */
public final class Feeding {
    private Feeding() {}

    public static <T> T into(Export export, Function<Consumer<Listing>, T> reader) throws OutputException {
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
