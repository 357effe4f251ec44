package dev.trawl.sites.internal.page;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

/** A list of URLs in one of the forms that sitemaps.org allows. XML is streamed, forgivingly, and no entity is defined. */
final class Sitemap {
    enum Form {
        URLS,
        INDEX,
        FEED,
        TEXT
    }

    private static final int HEAD_BYTES = 4096;
    private static final Pattern ROOT = Pattern.compile(
            "(?s)[\\s\\uFEFF]*+(?:<\\?.*?\\?>\\s*+|<!--.*?-->\\s*+|<!DOCTYPE[^>\\[]*+(?:\\[.*?])?>\\s*+){0,20}+<([\\w:]++)");
    private static final Pattern FIRST_LINE =
            Pattern.compile("(?i)[\\s\\uFEFF]*+(?:#[^\\n]*+\\s*+){0,100}+https?://\\S++[ \\t]*+(?:[\\r\\n]|$)");
    private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*?encoding=[\"'](\\w[\\w-]*+)");

    private final Form form;
    private final String root;
    private final ByteBuffer body;
    private final Charset charset;

    private Sitemap(Form form, String root, ByteBuffer body, Charset charset) {
        this.form = form;
        this.root = root;
        this.body = body;
        this.charset = charset;
    }

    /** Tells from its first bytes whether a body is one. */
    static @Nullable Sitemap in(ByteBuffer body) {
        boolean wide = body.remaining() > 1 && (body.get(body.position()) & 0xfe) == 0xfe;
        Charset charset = wide ? UTF_16 : UTF_8;
        String head = new String(
                body.array(), body.arrayOffset() + body.position(), Math.min(body.remaining(), HEAD_BYTES), charset);
        Matcher root = ROOT.matcher(head);
        if (!root.lookingAt()) {
            return FIRST_LINE.matcher(head).lookingAt() ? new Sitemap(Form.TEXT, "", body, charset) : null;
        }
        Form form = switch (local(root.group(1))) {
            case "urlset" -> Form.URLS;
            case "sitemapindex" -> Form.INDEX;
            case "rss", "feed", "rdf" -> Form.FEED;
            default -> null;
        };
        if (form == null) {
            return null;
        }
        Matcher declared = ENCODING.matcher(head);
        if (!wide
                && declared.find()
                && !declared.group(1).matches("(?i)utf.*")
                && Charset.isSupported(declared.group(1))) {
            charset = Charset.forName(declared.group(1));
        }
        return new Sitemap(form, root.group(1), body, charset);
    }

    Form form() {
        return form;
    }

    /** The entries as they are written, in order. */
    List<String> entries() throws UnreadableException {
        int start = body.arrayOffset() + body.position();
        List<String> entries = new ArrayList<>();
        if (form == Form.TEXT) {
            new String(body.array(), start, body.remaining(), charset)
                    .lines()
                    .map(line -> line.replace("\uFEFF", "").strip())
                    .filter(line -> line.regionMatches(true, 0, "http", 0, 4))
                    .limit(Links.MAX + 1)
                    .forEach(entries::add);
        } else {
            try (Reader text = new InputStreamReader(
                            new ByteArrayInputStream(body.array(), start, body.remaining()), charset);
                    StreamParser parser = new StreamParser(Parser.xmlParser()).parse(text, "")) {
                collect(parser.iterator(), entries);
            } catch (IOException e) {
                throw new UnreadableException("The sitemap cannot be read: " + e.getMessage());
            }
        }
        Links.checkCount(entries.size());
        if (form != Form.TEXT && !isWhole(entries.isEmpty())) {
            throw new UnreadableException("The sitemap is cut short: it does not end with </" + root + ">.");
        }
        return entries;
    }

    private void collect(Iterator<Element> elements, List<String> entries) {
        while (entries.size() <= Links.MAX && elements.hasNext()) {
            Element element = elements.next();
            String name = local(element.tagName());
            if (form == Form.FEED
                    ? name.equals("item") || name.equals("entry")
                    : (name.equals("url") || name.equals("sitemap")) && isUnderRoot(element)) {
                String address = address(element);
                if (!address.isEmpty()) {
                    entries.add(address);
                }
                element.remove();
            }
        }
    }

    private boolean isUnderRoot(Element element) {
        Element parent = element.parent();
        return parent != null && parent.tagName().equals(root);
    }

    private static String address(Element entry) {
        String permalink = "";
        for (Element child : entry.children()) {
            String name = local(child.tagName());
            boolean ownPrefix = child.tag().prefix().equals(entry.tag().prefix());
            if (ownPrefix
                    && (name.equals("loc") || name.equals("link"))
                    && child.attr("rel").matches("(alternate)?")) {
                String address = child.hasAttr("href") ? child.attr("href") : child.text();
                if (!address.isBlank()) {
                    return address.strip();
                }
            } else if (name.equals("guid")
                    && !child.attr("isPermaLink").equals("false")
                    && child.text().startsWith("http")) {
                permalink = child.text();
            }
        }
        return permalink.isEmpty() ? entry.ownText() : permalink;
    }

    /** The parser forgives a missing end, and half a sitemap must not pass for the whole. */
    private boolean isWhole(boolean empty) {
        String text = new String(body.array(), body.arrayOffset() + body.position(), body.remaining(), charset);
        return text.lastIndexOf("</" + root) >= 0 || (empty && text.strip().endsWith("/>"));
    }

    private static String local(String name) {
        return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    }
}
