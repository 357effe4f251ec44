package dev.trawl.sites.internal.field;

import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.Transform;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** Finds the Java function that a definition names. */
public final class Transforms {
    private Transforms() {}

    public static Transform named(Node node) {
        List<String> others = new ArrayList<>();
        // The loader is lazy: stopping at the match leaves the later jars unopened.
        for (Transform transform : ServiceLoader.load(Transform.class, Transform.class.getClassLoader())) {
            if (transform.name().equals(node.text())) {
                return transform;
            }
            others.add(transform.name());
        }
        throw node.error("unknown transform \"" + node.text() + "\". " + Nearest.hint(node.text(), others));
    }
}
