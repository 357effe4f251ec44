package dev.trawl.sites.internal.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;

/** Says what is wrong with some JSON. Apart, so that reading a definition loads none of Jackson. */
final class Faults {
    private Faults() {}

    static String describe(IOException e) {
        if (e instanceof StreamConstraintsException) {
            return " is nested too deeply (the limit is " + JsonStream.MAX_DEPTH
                    + "), or holds a value that is too long";
        }
        return e instanceof JsonProcessingException
                ? " is cut short or is not JSON"
                : " cannot be read: " + e.getMessage();
    }
}
