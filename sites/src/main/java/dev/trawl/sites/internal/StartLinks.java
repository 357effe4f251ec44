package dev.trawl.sites.internal;

import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;

/** A plan's starts, of which there may be 250,000. It makes each link when asked, and shares the request's own text. */
final class StartLinks extends AbstractList<Link> implements RandomAccess {
    private final List<String> urls;
    private final List<String> kinds = new ArrayList<>();

    /** The starts that are appended take the places of these, in order. */
    StartLinks(List<String> typed) {
        urls = new ArrayList<>(typed);
    }

    void append(String url, String kind) {
        int index = kinds.size();
        if (index == urls.size()) {
            urls.add(url);
        } else if (!url.equals(urls.get(index))) {
            urls.set(index, url);
        }
        kinds.add(kind);
    }

    @Override
    public Link get(int index) {
        return new Link(urls.get(index), kinds.get(index), LinkRole.NEXT, 1, true, null);
    }

    @Override
    public int size() {
        return kinds.size();
    }
}
