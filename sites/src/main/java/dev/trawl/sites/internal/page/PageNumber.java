package dev.trawl.sites.internal.page;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import org.jspecify.annotations.Nullable;

/** Where a URL holds its page's number. */
sealed interface PageNumber {
    /** The number as the URL has it, if it has one. */
    @Nullable
    String in(Url url);

    Url set(Url url, long value);

    /** What to call it in a message. */
    String name();

    static PageNumber read(Node paging) {
        if (paging.find("param").isPresent() == paging.find("path").isPresent()) {
            throw paging.error("say where the page's number goes with one of \"param\" and \"path\".");
        }
        return paging.find("param").isPresent()
                ? new InQuery(paging.get("param").text())
                : InPath.read(paging.get("path"));
    }

    record InQuery(String name) implements PageNumber {
        @Override
        public @Nullable String in(Url url) {
            return url.parameters().first(name);
        }

        @Override
        public Url set(Url url, long value) {
            return url.with(url.parameters().set(name, Long.toString(value)));
        }
    }

    /** A part of the path, such as {@code /page/{page}/}, which is added to a URL that lacks it. */
    record InPath(String before, String after, Pattern pattern) implements PageNumber {
        private static final String SLOT = "{page}";

        static InPath read(Node node) {
            String text = node.text();
            int slot = text.indexOf(SLOT);
            if (slot < 0 || !text.replace(SLOT, "").matches("[\\w/.,:;=~%-]*") || slot != text.lastIndexOf(SLOT)) {
                throw node.error("expected the part of the path that holds {page}, such as /page/{page}/.");
            }
            String before = text.substring(0, slot);
            String after = text.substring(slot + SLOT.length());
            String end = after.isEmpty() || after.endsWith("/")
                    ? Pattern.quote(after.replaceFirst("/$", "")) + "(?:/|$)"
                    : Pattern.quote(after);
            String start = before.isEmpty() ? "/" : Pattern.quote(before);
            return new InPath(before, after, Pattern.compile("^.*" + start + "(\\d+)" + end));
        }

        @Override
        public @Nullable String in(Url url) {
            Matcher number = pattern.matcher(url.path());
            return number.find() ? number.group(1) : null;
        }

        @Override
        public Url set(Url url, long value) {
            String path = url.path();
            Matcher number = pattern.matcher(path);
            if (number.find()) {
                return url.withPath(path.substring(0, number.start(1)) + value + path.substring(number.end(1)));
            }
            String folder = path.replaceFirst("/(index\\.\\w+)?$", "");
            return url.withPath(folder + (before.startsWith("/") ? "" : "/") + before + value + after);
        }

        @Override
        public String name() {
            return "page number";
        }
    }
}
