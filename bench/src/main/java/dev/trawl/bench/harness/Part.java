package dev.trawl.bench.harness;

/** A piece of a benchmark that can be run alone. It starts its own processes. */
public record Part(String name, Body body) {
    /** Takes the measurements. */
    public interface Body {
        void measure(Processes processes, Results results) throws Exception;
    }
}
