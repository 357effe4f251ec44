package dev.trawl.sites.internal.page;

import com.google.re2j.Pattern;
import dev.trawl.sites.internal.field.Context;
import dev.trawl.sites.internal.field.Field;
import dev.trawl.sites.internal.field.FieldType;
import dev.trawl.sites.internal.field.Scope;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import dev.trawl.sites.internal.yaml.YamlReader;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One rule under {@code follow}.
 *
 * @param strip each matches the whole name of a query parameter to take off
 * @param kind what the links lead to, or null to tell it from each URL
 */
record Follow(
        Field links,
        List<Pattern> allow,
        List<Pattern> deny,
        List<Pattern> strip,
        @Nullable String kind) {
    static Follow read(Node node, Context context, List<String> kinds) {
        if (!node.isMapping()) {
            return new Follow(new Field(node, FieldType.URL, context), List.of(), List.of(), List.of(), null);
        }
        node.allowing("links", "allow", "deny", "strip", "kind");
        Node links = node.find("links")
                .orElseGet(() -> YamlReader.read("{css: 'a[href], area[href]', attr: href}", "follow"));
        return new Follow(
                new Field(links, FieldType.URL, context),
                patterns(node.find("allow")),
                patterns(node.find("deny")),
                node.find("strip").map(Node::texts).orElse(List.of()).stream()
                        .map(Follow::wildcard)
                        .toList(),
                node.find("kind").map(kind -> kind.oneOf("kind of page", kinds)).orElse(null));
    }

    static List<Pattern> patterns(Optional<Node> node) {
        return node.map(Node::items).orElse(List.of()).stream()
                .map(Node::pattern)
                .toList();
    }

    static boolean anyFinds(List<Pattern> patterns, Url url) {
        String text = url.toString();
        return patterns.stream().anyMatch(pattern -> pattern.matcher(text).find());
    }

    private static Pattern wildcard(String name) {
        return Pattern.compile(
                Arrays.stream(name.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
                Pattern.DOTALL);
    }

    List<Url> in(Scope page) {
        return links.all(page).stream()
                .flatMap(link -> page.base().resolve(link.toString()).stream())
                .toList();
    }

    /** The URL to fetch for a link, unless the rule refuses it. The patterns see it before it is stripped. */
    Optional<Url> admit(Url url) {
        if ((!allow.isEmpty() && !anyFinds(allow, url)) || anyFinds(deny, url)) {
            return Optional.empty();
        }
        return Optional.of(
                strip.isEmpty()
                        ? url
                        : url.with(url.parameters()
                                .without(name -> strip.stream().anyMatch(pattern -> pattern.matches(name)))));
    }

    String description() {
        return "\"" + links.selectors() + "\""
                + (allow.isEmpty() ? "" : " matching " + allow)
                + (deny.isEmpty() ? "" : " but not " + deny);
    }
}
