package dev.trawl.query.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.query.Results;
import dev.trawl.schemas.Column;
import java.util.List;

/** A query that has been checked against the index's fields. For one thread. */
public final class Prepared {
    private static final int SCROLL_PAGE = 1000;

    private final Options options;
    private final Engine engine;
    private final Text text;
    private final ObjectNode body;
    private final Rows rows;
    private final Figures figures;

    Prepared(Options typed, Engine engine) {
        this.engine = engine;
        Mapping mapping = new Mapping(engine);
        Dsl dsl = typed.dsl();
        options = dsl != null && dsl.template() ? typed.withRendered(engine.render(dsl.body())) : typed;
        text = new Text(options, mapping);
        body = Request.of(options, mapping, text);
        rows = new Rows(options, mapping, body);
        if (body.has("script_fields") && !body.has("_source")) {
            // The engine would otherwise send the script fields alone.
            body.put("_source", true);
        }
        figures = new Figures(options, mapping, body, engine);
    }

    /** The hits' columns. Those of script fields have their types once a page has been read. */
    public List<Column> columns() {
        return rows.columns();
    }

    /** The request, as it is sent for one page or for all hits. */
    public String dsl(boolean all) {
        return (all ? scrollBody() : body).toPrettyString();
    }

    public Results search() {
        return withSpelling(page());
    }

    public Scroll scroll() {
        return new Scroll(engine, scrollBody(), this);
    }

    Results page() {
        return read(engine.search("", body), true);
    }

    Results withSpelling(Results results) {
        if (results.total() > 0
                || options.has(Option.SYNTAX)
                || !results.failures().isEmpty()) {
            return results;
        }
        return new Results(
                0, results.fields(), results.hits(), results.figures(), Spelling.correct(text, engine), List.of());
    }

    Results read(JsonNode reply, boolean first) {
        JsonNode hits = reply.at("/hits/hits");
        if (first) {
            rows.learnFrom(hits);
        }
        return new Results(
                reply.at("/hits/total/value").asLong(),
                columns().stream().map(Column::getName).toList(),
                Json.items(hits).stream().map(rows::read).toList(),
                figures.read(reply),
                null,
                Engine.failures(reply));
    }

    private ObjectNode scrollBody() {
        if (options.has(Option.FROM) || options.has(Option.SIZE) || body.has("aggs") || body.has("aggregations")) {
            throw new IllegalArgumentException(
                    "--all gives every hit, so it does not go with --from, --size or figures. Leave one out.");
        }
        ObjectNode all = body.deepCopy().put("size", SCROLL_PAGE);
        all.remove("from");
        return all;
    }
}
