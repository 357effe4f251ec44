package dev.trawl.sites.internal.json;

import dev.trawl.sites.internal.json.Bytes.Needle;
import dev.trawl.sites.internal.yaml.Node;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A way in which JSON sits in a page: a name to search the bytes for, and what must stand round it. */
sealed interface Embedding {
    Needle name();

    /** Where the JSON opens, if this mention of the name is the one that holds it; else -1. */
    int opening(Bytes page, int mention);

    String description();

    static Embedding read(Node node) {
        if (node.find("script").isPresent() == node.find("assigned").isPresent()) {
            throw node.error("give one of \"script\" and \"assigned\".");
        }
        if (node.find("assigned").isPresent()) {
            String name = node.get("assigned").text();
            return new Assignment(new Needle(name), "the value assigned to " + name);
        }
        Node script = node.get("script");
        Matcher selector = Pattern.compile("(?:script)?#([\\w-]+)").matcher(script.text());
        if (!selector.matches()) {
            throw script.error("name the script by its id, as in script#data.");
        }
        return new Script(new Needle(selector.group(1)), "script#" + selector.group(1));
    }

    private static int openingAfter(Bytes page, int position) {
        int start = page.skipSpace(position);
        return page.at(start) == '{' || page.at(start) == '[' ? start : -1;
    }

    /** The content of the script element with an id. */
    record Script(Needle name, String description) implements Embedding {
        private static final int MAX_TAG_LENGTH = 500;
        private static final Pattern UP_TO_ID = Pattern.compile("(?i)<script(?:\\s[^>]*)?\\sid\\s*=\\s*[\"']?");

        @Override
        public int opening(Bytes page, int mention) {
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
        @Override
        public int opening(Bytes page, int mention) {
            int before = page.at(mention - 1);
            int sign = page.skipSpace(mention + name.length());
            boolean partOfLongerName = before > ' ' && Character.isJavaIdentifierPart(before);
            return partOfLongerName || page.at(sign) != '=' ? -1 : openingAfter(page, sign + 1);
        }
    }
}
