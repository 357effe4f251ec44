package dev.trawl.sites.internal.page;

import com.google.re2j.Pattern;
import dev.trawl.sites.internal.json.Bytes;
import dev.trawl.sites.internal.json.Needle;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A definition's {@code not_found}: how to tell the site's "not found" page when it answers 200. */
public final class NotFound {
    public static final NotFound NEVER = new NotFound(null, null, List.of());

    private final @Nullable Pattern path;
    private final @Nullable Pattern heading;
    private final List<Needle> contains;

    private NotFound(@Nullable Pattern path, @Nullable Pattern heading, List<Needle> contains) {
        this.path = path;
        this.heading = heading;
        this.contains = contains;
    }

    public static NotFound read(Node node) {
        node.allowing("path", "heading", "contains");
        return new NotFound(
                node.find("path").map(Node::pattern).orElse(null),
                node.find("heading").map(Node::pattern).orElse(null),
                node.find("contains").map(Node::texts).orElse(List.of()).stream()
                        .map(Needle::new)
                        .toList());
    }

    boolean isAt(Url url) {
        return path != null && path.matcher(url.path()).find();
    }

    /** Asked only of a page that has no data, so a listing's words cannot set it off. */
    boolean isShownBy(Bytes page) {
        return contains.stream().anyMatch(needle -> page.indexOf(needle, 0) >= 0)
                || Headings.of(page).stream()
                        .anyMatch(
                                text -> heading != null && heading.matcher(text).find());
    }
}
