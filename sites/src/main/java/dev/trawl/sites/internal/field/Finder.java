package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.content.ContentException;
import dev.trawl.sites.internal.content.Format;
import dev.trawl.sites.internal.content.Table;
import dev.trawl.sites.internal.json.Located;
import dev.trawl.sites.internal.json.Projection;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A page's {@code items}: finds the scope of each. */
public final class Finder {
    private static final int MAX_ITEMS = 10_000;
    private static final List<String> KEYS = List.of("css", "xpath", "json", "json_ld", "microdata", "schema");

    private final @Nullable Selector selector;
    private Context inner;

    /** With no node, the items are the rows of a CSV page, and any other page is its own one item. */
    public Finder(@Nullable Node node, Context page) {
        inner = page;
        if (node == null) {
            selector = null;
        } else if (!node.isMapping()) {
            selector = Selectors.bare(node, page, (json, path) -> inner = page.within(json.eachOf(path), page.bare()));
        } else if (node.allowing(KEYS).members().isEmpty()) {
            throw node.error("say where the items are with one of: " + String.join(", ", KEYS) + ".");
        } else {
            boolean elements =
                    node.find("css").isPresent() || node.find("xpath").isPresent();
            inner = elements ? page.within(page.root(), Format.HTML) : page.within(new Projection(), Format.JSON);
            selector = Selectors.keyed(node, page, (json, path) -> inner = page.within(json.eachOf(path), Format.JSON));
        }
    }

    /** For compiling the fields of an item. */
    public Context inner() {
        return inner;
    }

    public String text() {
        return selector == null ? "the page" : selector.text();
    }

    /** Whether the page has the list, even an empty one. */
    public boolean foundIn(Scope page) {
        return selector == null || selector.first(page) != null;
    }

    public List<Scope> in(Scope page) {
        List<Object> items = new ArrayList<>();
        if (selector == null && page.language() != Format.CSV) {
            return List.of(page);
        } else if (selector == null) {
            items.addAll(Table.rows(page.content().text(), MAX_ITEMS + 1));
        } else {
            for (Object found : selector.all(page)) {
                if (found instanceof Located json) {
                    json.spread(items);
                } else if (found instanceof Element) {
                    items.add(found);
                } else {
                    throw new ContentException(
                            "The items at \"" + text() + "\" are text. Select their elements instead.");
                }
            }
        }
        if (items.size() > MAX_ITEMS) {
            throw new ContentException("The page has " + (selector == null ? "at least " : "") + items.size()
                    + " items, and the limit is " + MAX_ITEMS + ".");
        }
        return items.stream().map(page::at).toList();
    }
}
