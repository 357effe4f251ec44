package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.OutputOptions;
import dev.trawl.app.options.SearchOptions;
import dev.trawl.app.terminal.Summary;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Bodies;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.store.Store;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.Urls;
import dev.trawl.sites.internal.request.SearchIds;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Extracts listings from pages on disk. */
@Command(
        description = "Extracts listings from saved pages, with no broker and no network.",
        footer = {
            "  trawl parse page1.html page2.html -o homes.csv",
            "  trawl parse page.html --format jsonl --fields id,price"
        })
final class ParseCommand extends Subcommand {
    private static final int MAX_FILE_BYTES = 100 << 20;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Saved pages, plain or gzipped; - for standard input.")
    private List<Path> files = List.of();

    @Option(names = "--site", paramLabel = "NAME|FILE", description = "The site's definition. Default: rightmove.")
    private String siteName = SearchOptions.DEFAULT_SITE;

    @Option(names = "--kind", paramLabel = "KIND", description = "The kind of page. Default: told from the page.")
    private @Nullable String kind;

    @Option(names = "--url", paramLabel = "URL", description = "The address that the pages were saved from.")
    private @Nullable String url;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException, OutputException {
        Terminal terminal = invocation.terminal();
        Site site = Sites.load(siteName);
        if (kind != null && !site.kinds().contains(kind)) {
            throw new IllegalArgumentException(
                    site.name() + " has no kind of page \"" + kind + "\". " + Nearest.hint(kind, site.kinds()));
        }
        url = url == null ? null : Urls.checked(url);
        files.forEach(ParseCommand::checkReadable);
        List<Extraction.Read> pages = new ArrayList<>();
        Map<String, Column> columns = new LinkedHashMap<>();
        for (Path file : files) {
            Extraction extraction = extract(site, file);
            if (extraction instanceof Extraction.Read read) {
                pages.add(read);
                read.warnings().forEach(terminal::warn);
                site.columns(read.kind(), false).forEach(column -> columns.putIfAbsent(column.getName(), column));
            } else {
                terminal.report(file + " failed: "
                        + ((Extraction.Unreadable) extraction).problem().getMessage());
            }
        }
        if (pages.isEmpty()) {
            return ExitCode.FAILED;
        }
        // The columns are those of every kind of page that was met, so they are known only now.
        Store.Shape shape = new Store.Shape(
                site.name(),
                List.copyOf(columns.values()),
                site.locale().map(Locale::toLanguageTag).orElse(null));
        try (Export export = output.open(terminal, invocation.stores(common), shape, SearchIds.random(), null)) {
            for (int i = 0; i < pages.size(); i++) {
                for (Listing listing : pages.get(i).listings()) {
                    listing.setRank(Stream.concat(Stream.of(i), listing.getRank().stream())
                            .toList());
                    export.add(listing);
                }
            }
            Export.Result result = export.finish();
            Summary.ofFiles(terminal, pages.size(), files.size() - pages.size(), result);
            return pages.size() == files.size() && result.shortfall().refused() == 0
                    ? ExitCode.COMPLETE
                    : ExitCode.PARTIAL;
        }
    }

    private static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    private static void checkReadable(Path file) {
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException(
                    file + " is a folder. Name the pages in it, as in " + file.resolve("*.html") + ".");
        } else if (!isStandardInput(file) && !Files.isReadable(file)) {
            throw new IllegalArgumentException("Cannot read " + file + ": "
                    + (Files.exists(file) ? "permission denied." : "there is no such file."));
        }
    }

    private Extraction extract(Site site, Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = isStandardInput(file) ? System.in : Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_FILE_BYTES + 1);
        }
        boolean gzip = bytes.length > 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
        try {
            ByteBuffer body = Bodies.decode(ByteBuffer.wrap(bytes), gzip ? List.of("gzip") : List.of(), MAX_FILE_BYTES);
            FileTime saved = isStandardInput(file) ? FileTime.from(Instant.now()) : Files.getLastModifiedTime(file);
            return site.extract(new Page(url, url, kind, 1, null, body, saved.toInstant(), false, null));
        } catch (Bodies.UnreadableException e) {
            return new Extraction.Unreadable(
                    e.problem().getCause() == Cause.TOO_LARGE
                            ? Problems.of(
                                    Cause.TOO_LARGE,
                                    "it is over " + (MAX_FILE_BYTES >> 20) + " MB, the most that a page may be.")
                            : e.problem());
        }
    }
}
