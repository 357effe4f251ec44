package dev.trawl.sites.internal.json;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value, and the way back up from it.
 *
 * @param holder the nearest object that it is in
 */
public record Located(Object value, @Nullable Located holder) {
    /** Adds this value, or for a list each thing in it. */
    public void spread(List<? super Located> into) {
        if (value instanceof List<?> list) {
            for (Object element : list) {
                if (element != null) {
                    new Located(element, holder).spread(into);
                }
            }
        } else if (into.size() < Step.MAX_MATCHES) {
            into.add(this);
        } else {
            throw Step.tooMany();
        }
    }
}
