package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.content.Css;
import dev.trawl.sites.internal.content.Row;
import dev.trawl.sites.internal.content.XPath;
import dev.trawl.sites.internal.json.JsonPath;
import dev.trawl.sites.internal.json.Located;
import java.util.List;
import java.util.function.Function;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Finds raw values in a scope: elements, {@link Located} JSON, or text, numbers and booleans. */
interface Selector {
    List<?> all(Scope scope);

    /** As the definition wrote it, for messages. */
    String text();

    /** The first of {@link #all}. */
    default @Nullable Object first(Scope scope) {
        List<?> all = all(scope);
        return all.isEmpty() ? null : all.get(0);
    }

    /** Whether its text is written for programs, so that a full stop is a decimal point in any locale. */
    default boolean exact() {
        return false;
    }

    record ByCss(Css css, String text) implements Selector {
        @Override
        public List<?> all(Scope scope) {
            return css.all(scope.element());
        }

        @Override
        public @Nullable Object first(Scope scope) {
            return css.first(scope.element());
        }
    }

    record ByXPath(XPath path, String text) implements Selector {
        @Override
        public List<?> all(Scope scope) {
            return path.all(scope.element(), scope.content());
        }
    }

    record ByJson(JsonPath path, String text) implements Selector {
        @Override
        public List<?> all(Scope scope) {
            Located json = scope.located();
            return json == null ? List.of() : path.all(json);
        }
    }

    record ByColumn(String text) implements Selector {
        @Override
        public List<?> all(Scope scope) {
            String cell = scope.item() instanceof Row row ? row.cell(text) : null;
            return cell == null ? List.of() : List.of(cell);
        }
    }

    /** The meta elements with a name. Sites mix up the attributes that hold it. */
    record ByMeta(String text) implements Selector {
        @Override
        public List<?> all(Scope scope) {
            List<?> metas = scope.content()
                    .once(
                            ByMeta.class,
                            List.class,
                            () -> scope.content().document().getElementsByTag("meta"));
            return metas.stream()
                    .map(Element.class::cast)
                    .filter(meta -> meta.attr("property").equalsIgnoreCase(text)
                            || meta.attr("name").equalsIgnoreCase(text))
                    .map(meta -> meta.attr("content"))
                    .toList();
        }

        @Override
        public boolean exact() {
            return true;
        }
    }

    /** A value that takes no searching: a constant, the page's URL or number, or the item itself. */
    record Given(Function<Scope, Object> value, String text, boolean exact) implements Selector {
        @Override
        public List<?> all(Scope scope) {
            return List.of(value.apply(scope));
        }
    }

    /** Looks at the whole page from within an item, once for all of them. */
    record FromPage(Selector selector, Object key) implements Selector {
        @Override
        public List<?> all(Scope scope) {
            return scope.content().once(key, List.class, () -> selector.all(scope.at(null)));
        }

        @Override
        public String text() {
            return selector.text();
        }

        @Override
        public boolean exact() {
            return selector.exact();
        }
    }

    /** Bare text in a definition that leaves the format to the content, compiled in each language that it fits. */
    record Bare(@Nullable Selector css, @Nullable Selector json, String text) implements Selector {
        private @Nullable Selector in(Scope scope) {
            return switch (scope.language()) {
                case HTML, XML -> css;
                case JSON -> json;
                case CSV -> new ByColumn(text);
            };
        }

        @Override
        public List<?> all(Scope scope) {
            Selector selector = in(scope);
            return selector == null ? List.of() : selector.all(scope);
        }

        @Override
        public @Nullable Object first(Scope scope) {
            Selector selector = in(scope);
            return selector == null ? null : selector.first(scope);
        }
    }
}
