package dev.trawl.sites.internal.page;

import dev.trawl.sites.internal.field.Text;
import dev.trawl.sites.internal.json.Bytes;
import dev.trawl.sites.internal.json.Needle;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a page calls itself, which is enough to tell an error page without parsing it. */
public final class Headings {
    private static final List<Needle> TAGS = List.of(new Needle("<title", "<TITLE"), new Needle("<h1", "<H1"));
    private static final Pattern ELEMENT = Pattern.compile("(?is)<(title|h1)\\b[^>]*+>(.*?)</\\1");
    private static final int MAX_LENGTH = 1000;

    private Headings() {}

    /** The text of the first title and of the first main heading. */
    public static List<String> of(Bytes page) {
        List<String> headings = new ArrayList<>();
        for (Needle tag : TAGS) {
            int start = page.indexOf(tag, 0);
            Matcher element = ELEMENT.matcher(start < 0 ? "" : page.text(start, start + MAX_LENGTH));
            if (element.lookingAt()) {
                headings.add(Text.tidy(element.group(2).replaceAll("<[^>]*+>", " ")));
            }
        }
        return headings;
    }
}
