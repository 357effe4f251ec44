package dev.trawl.sites.internal.url;

import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The hosts that a definition names: those of its start URLs, and its {@code hosts}. */
public final class Hosts {
    private final Set<String> exact = new LinkedHashSet<>();
    private final List<String> domains = new ArrayList<>();

    public Hosts(Node definition, List<Url> starts) {
        starts.forEach(start -> exact.add(start.host()));
        for (Node node : definition.find("hosts").map(Node::items).orElse(List.of())) {
            boolean wild = node.text().startsWith("*.");
            String host = Url.parse("https://" + node.text().substring(wild ? 2 : 0))
                    .filter(url -> !node.text().contains("/"))
                    .orElseThrow(() -> node.error("expected a host alone, such as www.example.com or *.example.com."))
                    .host();
            (wild ? domains : exact).add(host);
        }
    }

    public Set<String> exact() {
        return Collections.unmodifiableSet(exact);
    }

    /** A wildcard stands for the domain itself and every name below it. */
    public boolean allows(String host) {
        return exact.contains(host)
                || domains.stream().anyMatch(domain -> host.equals(domain) || host.endsWith("." + domain));
    }
}
