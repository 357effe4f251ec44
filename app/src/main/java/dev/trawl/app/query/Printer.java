package dev.trawl.app.query;

import dev.trawl.query.Figure;
import dev.trawl.query.Hit;
import dev.trawl.query.internal.Options;
import dev.trawl.schemas.Column;
import dev.trawl.sink.internal.OutputException;
import java.io.IOException;
import java.util.List;

/** Shows a query's answer. */
public sealed interface Printer extends AutoCloseable permits TablePrinter, FilePrinter {
    boolean isTable();

    /** Takes one page. Returns false once nobody is reading. */
    boolean hits(List<Column> columns, List<Hit> hits, Options options) throws IOException, OutputException;

    void figures(List<Figure> figures) throws IOException, OutputException;

    void count(long count) throws IOException, OutputException;

    default void finish(boolean interrupted) throws OutputException {}

    @Override
    default void close() {}
}
