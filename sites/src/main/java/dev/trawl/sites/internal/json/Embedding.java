package dev.trawl.sites.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.sites.internal.content.Content;
import dev.trawl.sites.internal.content.Css;
import dev.trawl.sites.internal.content.Markup;
import dev.trawl.sites.internal.yaml.Node;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A way in which JSON sits in a page. */
sealed interface Embedding {
    /** Each place may cost a reading of the rest of the page, so their number is bounded. */
    int MAX_PLACES = 8;

    record Place(Bytes bytes, int opening) {}

    /** The next place where the JSON may open, or null; {@code after} is null for the first. */
    @Nullable
    Place next(Content page, @Nullable Place after, int tries);

    String description();

    static Embedding read(Node node) {
        if (node.find("script").isPresent() && node.find("assigned").isPresent()) {
            throw node.error("give only one of \"script\" and \"assigned\".");
        } else if (node.find("assigned").isPresent()) {
            String name = node.get("assigned").text();
            return new Assignment(new Needle(name), "the value assigned to " + name);
        } else if (node.find("script").isEmpty()) {
            return new Response();
        }
        Node script = node.get("script");
        Matcher id = Pattern.compile("(?:script)?#([\\w-]+)").matcher(script.text());
        return id.matches()
                ? new Script(new Needle(id.group(1)), "script#" + id.group(1))
                : new Selected(new Css(script), script.text());
    }

    private static int openingAfter(Bytes page, int position) {
        int start = page.skipSpace(position);
        return page.at(start) == '{' || page.at(start) == '[' ? start : -1;
    }

    /** Searches the bytes for a name, and checks what stands round each mention of it. */
    private static @Nullable Place search(Bytes page, Needle name, @Nullable Place after, IntUnaryOperator opening) {
        for (int at = page.indexOf(name, after == null ? 0 : after.opening());
                at >= 0;
                at = page.indexOf(name, at + 1)) {
            int found = opening.applyAsInt(at);
            if (found >= 0) {
                return new Place(page, found);
            }
        }
        return null;
    }

    /** The page itself. */
    record Response() implements Embedding {
        @Override
        public @Nullable Place next(Content page, @Nullable Place after, int tries) {
            int opening = after == null ? openingAfter(page.utf8(), 0) : -1;
            return opening < 0 ? null : new Place(page.utf8(), opening);
        }

        @Override
        public String description() {
            return "the response's JSON";
        }
    }

    /** The content or attribute of whatever some CSS selects. Only this way needs the page's tree. */
    record Selected(Css css, String description) implements Embedding {
        @Override
        public @Nullable Place next(Content page, @Nullable Place after, int tries) {
            List<?> found = css.all(page.document());
            if (tries >= found.size()) {
                return null;
            }
            String text = found.get(tries) instanceof Element element
                    ? Markup.text(element, false)
                    : found.get(tries).toString();
            return new Place(new Bytes(ByteBuffer.wrap(text.getBytes(UTF_8))), 0);
        }
    }

    /** The content of the script element with an id. */
    record Script(Needle name, String description) implements Embedding {
        private static final int MAX_TAG_LENGTH = 500;
        private static final Pattern UP_TO_ID = Pattern.compile("(?i)<script(?:\\s[^>]*)?\\sid\\s*=\\s*[\"']?");

        @Override
        public @Nullable Place next(Content page, @Nullable Place after, int tries) {
            return search(page.utf8(), name, after, mention -> opening(page.utf8(), mention));
        }

        private int opening(Bytes page, int mention) {
            int end = mention + name.length();
            if ("\"'> \t\r\n".indexOf(page.at(end)) < 0) {
                return -1;
            }
            int start = mention;
            while (page.at(start) != '<' && mention - start < MAX_TAG_LENGTH) {
                start--;
            }
            if (page.at(start) != '<'
                    || !UP_TO_ID.matcher(page.text(start, mention)).matches()) {
                return -1;
            }
            while (page.at(end) != '>' && end - mention < MAX_TAG_LENGTH) {
                end++;
            }
            return page.at(end) == '>' ? openingAfter(page, end + 1) : -1;
        }
    }

    /** The object or array that a script assigns to a name, which it may also mention many times. */
    record Assignment(Needle name, String description) implements Embedding {
        private static final String PARSE = "JSON.parse(";

        @Override
        public @Nullable Place next(Content page, @Nullable Place after, int tries) {
            return search(page.utf8(), name, after, mention -> opening(page.utf8(), mention));
        }

        private int opening(Bytes page, int mention) {
            int before = page.at(mention - 1);
            int sign = page.skipSpace(mention + name.length());
            if ((before > ' ' && Character.isJavaIdentifierPart(before)) || page.at(sign) != '=') {
                return -1;
            }
            int value = page.skipSpace(sign + 1);
            if (!page.text(value, value + PARSE.length()).equals(PARSE)) {
                return openingAfter(page, value);
            }
            int quote = page.skipSpace(value + PARSE.length());
            return page.at(quote) == '"' || page.at(quote) == '\'' ? quote : -1;
        }
    }
}
