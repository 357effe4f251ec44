package dev.trawl.sites.internal.json;

import dev.trawl.sites.internal.content.ContentException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One step of a {@link JsonPath}. */
sealed interface Step {
    int MAX_MATCHES = 1_000_000;

    void take(Located from, List<Located> into);

    static ContentException tooMany() {
        return new ContentException("A JSON path matches more than " + MAX_MATCHES + " values, which is the limit.");
    }

    /** The objects that a name applies to: the value, or each one in a list. */
    private static List<Located> each(Located from) {
        List<Located> each = new ArrayList<>();
        from.spread(each);
        return each;
    }

    private static List<Located> children(Located from) {
        if (!(from.value() instanceof Map<?, ?> map)) {
            return from.value() instanceof List<?> list
                    ? list.stream()
                            .filter(Objects::nonNull)
                            .map(value -> new Located(value, from.holder()))
                            .toList()
                    : List.of();
        }
        return map.values().stream().map(value -> new Located(value, from)).toList();
    }

    /** The members with these names, in this order. */
    record Names(List<String> names) implements Step {
        @Override
        public void take(Located from, List<Located> into) {
            if (from.value() instanceof Map<?, ?> map) {
                for (String name : names) {
                    Object value = map.get(name);
                    if (value != null) {
                        into.add(new Located(value, from));
                    }
                }
            } else if (from.value() instanceof List) {
                each(from).forEach(element -> take(element, into));
            }
        }
    }

    /** The members whose names start and end so. */
    record Like(String start, String end) implements Step {
        @Override
        public void take(Located from, List<Located> into) {
            for (Located object : each(from)) {
                if (object.value() instanceof Map<?, ?> map) {
                    map.forEach((key, value) -> {
                        String name = key.toString();
                        if (name.startsWith(start)
                                && name.substring(start.length()).endsWith(end)) {
                            into.add(new Located(value, object));
                        }
                    });
                }
            }
        }
    }

    /** A place in a list, from its end if negative. Any other value is a list of one. */
    record Index(int place) implements Step {
        @Override
        public void take(Located from, List<Located> into) {
            List<?> list = from.value() instanceof List<?> many ? many : List.of(from.value());
            int index = place < 0 ? list.size() + place : place;
            Object value = index >= 0 && index < list.size() ? list.get(index) : null;
            if (value != null) {
                into.add(new Located(value, from.holder()));
            }
        }
    }

    record Every() implements Step {
        @Override
        public void take(Located from, List<Located> into) {
            into.addAll(children(from));
        }
    }

    record Up() implements Step {
        @Override
        public void take(Located from, List<Located> into) {
            if (from.holder() != null) {
                into.add(from.holder());
            }
        }
    }

    /** Every object at any depth, the nearest first. JSON-LD's references can form cycles. */
    record Deep() implements Step {
        @Override
        public void take(Located from, List<Located> into) {
            Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            Deque<Located> waiting = new ArrayDeque<>(List.of(from));
            while (!waiting.isEmpty()) {
                Located next = waiting.remove();
                if ((next.value() instanceof Map || next.value() instanceof List) && seen.add(next.value())) {
                    waiting.addAll(children(next));
                    if (next.value() instanceof Map) {
                        into.add(next);
                    }
                }
            }
        }
    }

    /** The elements or members that have a value at a path, or that have or lack a given one there. */
    record Where(JsonPath path, boolean equal, @Nullable String wanted) implements Step {
        @Override
        public void take(Located from, List<Located> into) {
            for (Located child : children(from)) {
                List<Located> values = new ArrayList<>();
                path.all(child).forEach(found -> found.spread(values));
                if (values.stream().anyMatch(found -> fits(found.value())) == equal) {
                    into.add(child);
                }
            }
        }

        private boolean fits(Object value) {
            return wanted == null ? !value.equals(false) : !(value instanceof Map) && wanted.equals(value.toString());
        }
    }
}
