package dev.trawl.sites.internal.json;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decodes JSON that was flattened into an array of slots, as the devalue library does. Slot 0 is the root, and each
 * member of an object or array is the number of the slot that holds its value.
 */
final class Flattened {
    /** Slots are shared, so a few can stand for billions of values. */
    private static final int MAX_VALUES = 1_000_000;

    private final List<?> slots;
    private final boolean[] open;
    private int values;

    private Flattened(List<?> slots) {
        this.slots = slots;
        open = new boolean[slots.size()];
    }

    /** Takes the array, its JSON text, or an object that has either under {@code data}. */
    static @Nullable Object decode(@Nullable Object json) throws IOException {
        Object data = json instanceof Map<?, ?> wrapper ? wrapper.get("data") : json;
        if (data instanceof String text) {
            data = JsonStream.read(text, JsonPath.ROOT, Projection.WHOLE);
        }
        if (!(data instanceof List<?> slots) || slots.isEmpty()) {
            throw new IOException("it is not a flattened array");
        }
        return new Flattened(slots).value(BigDecimal.ZERO, 0);
    }

    private @Nullable Object value(@Nullable Object reference, int depth) throws IOException {
        if (++values > MAX_VALUES || depth > JsonStream.MAX_DEPTH) {
            throw new IOException("it expands past " + MAX_VALUES + " values or " + JsonStream.MAX_DEPTH + " levels");
        } else if (!(reference instanceof BigDecimal number)) {
            // A tag, such as the first member of ["Date", "2020-01-01"].
            return reference;
        } else if (number.signum() < 0) {
            return null;
        } else if (number.scale() != 0 || number.compareTo(BigDecimal.valueOf(slots.size())) >= 0) {
            throw new IOException("it has no slot " + number);
        } else {
            return slot(number.intValue(), depth);
        }
    }

    private @Nullable Object slot(int slot, int depth) throws IOException {
        if (open[slot]) {
            throw new IOException("slot " + slot + " holds itself, in a cycle");
        }
        open[slot] = true;
        Object value = slots.get(slot);
        if (value instanceof Map<?, ?> members) {
            Map<Object, Object> object = new LinkedHashMap<>();
            for (Map.Entry<?, ?> member : members.entrySet()) {
                Object decoded = value(member.getValue(), depth + 1);
                if (decoded != null) {
                    object.put(member.getKey(), decoded);
                }
            }
            value = object;
        } else if (value instanceof List<?> elements) {
            List<@Nullable Object> array = new ArrayList<>();
            for (Object element : elements) {
                array.add(value(element, depth + 1));
            }
            value = array.size() == 2 && "Date".equals(elements.get(0)) ? array.get(1) : array;
        }
        open[slot] = false;
        return value;
    }
}
