package dev.trawl.sites.internal.author;

import dev.trawl.sites.internal.Filter;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.yaml.Mistakes;
import dev.trawl.sites.internal.yaml.Node;
import java.util.List;
import java.util.Set;

/** Checks a whole definition. */
public final class Check {
    private Check() {}

    /**
     * Every mistake, each with its file and line.
     *
     * @param ownFlags the command's own options, which no filter may take
     */
    public static List<String> mistakes(String text, String source, Set<String> ownFlags) {
        return Mistakes.in(text, source, root -> {
            for (Filter filter : Sites.compile(root, text).filters()) {
                refuse(filter.flag(), filter, root, ownFlags);
                if (filter.negatable()) {
                    refuse("--no-" + filter.flag().substring(2), filter, root, ownFlags);
                }
            }
        });
    }

    private static void refuse(String flag, Filter filter, Node root, Set<String> ownFlags) {
        if (ownFlags.contains(flag)) {
            throw root.get("filters")
                    .get(filter.name())
                    .error(flag + " is one of Trawl's own options. Rename the filter.");
        }
    }
}
