package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.MannersOptions;
import dev.trawl.fetch.internal.SingleFetch;
import dev.trawl.schemas.Header;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.Bodies;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.Urls;
import dev.trawl.sites.internal.request.SearchSpec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The one page that an author works on: fetched as a search would fetch it, or read from a file. */
final class PageSource {
    private static final int MAX_FILE_BYTES = 100 << 20;
    private static final String ANY_SITE = "{name: any, pages: {page: {fields: {title: title}}}}";

    @Option(names = "--url", paramLabel = "URL", order = 10, description = "The address that a FILE was saved from.")
    private @Nullable String url;

    @Mixin
    private final MannersOptions manners = new MannersOptions();

    /** @param site whose headers, cookies, proxy and rate apply, if any */
    Page open(String target, @Nullable Site site, CommonOptions common) throws IOException {
        try {
            boolean isUrl = target.matches("(?is)[a-z][a-z0-9+.-]*://.*")
                    || (target.startsWith("www.") && !Files.exists(Path.of(target)));
            return isUrl ? fetch(Urls.checked(target), site, common) : read(Path.of(target));
        } catch (Bodies.UnreadableException e) {
            throw new IOException("Cannot read " + target + ": " + e.problem().getMessage(), e);
        }
    }

    private Page read(Path file) throws IOException, Bodies.UnreadableException {
        String address = url == null ? null : Urls.checked(url);
        if (Files.isDirectory(file) || !Files.isReadable(file)) {
            throw new BadInputException(
                    "Cannot read " + file + ". Name a saved page, or a URL that starts with http:// or https://.");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_FILE_BYTES + 1);
        }
        if (bytes.length > MAX_FILE_BYTES) {
            throw new BadInputException(
                    file + " is over " + (MAX_FILE_BYTES >> 20) + " MB, the most that a page may be.");
        }
        boolean gzip = bytes.length > 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
        ByteBuffer body = Bodies.decode(ByteBuffer.wrap(bytes), gzip ? List.of("gzip") : List.of(), MAX_FILE_BYTES);
        return new Page(
                address,
                address,
                null,
                1,
                null,
                body,
                Files.getLastModifiedTime(file).toInstant(),
                false,
                null);
    }

    private Page fetch(String address, @Nullable Site site, CommonOptions common)
            throws IOException, Bodies.UnreadableException {
        if (url != null) {
            throw new BadInputException("--url gives the address of a saved file. With a URL to fetch, leave it out.");
        }
        SearchRequest request = new SearchRequest();
        request.setFilters(Map.of());
        request.setUrls(List.of(address));
        manners.applyTo(request);
        // A definition's headers may hold secrets, which are for its own hosts.
        boolean own = site != null && site.allowsHost(Urls.host(address));
        SearchSpec spec = SearchSpec.of(request, own ? Objects.requireNonNull(site) : Sites.parse(ANY_SITE, "any"));
        Set<String> named = new HashSet<>(Set.of(Urls.host(address)));
        Stream.of(spec.fetch().getBaseUrl(), spec.fetch().getProxy())
                .filter(Objects::nonNull)
                .filter(origin -> !origin.replaceFirst("//[^/]*@", "//").contains("${"))
                .forEach(origin -> named.add(Urls.host(origin.replaceFirst("//[^/]*@", "//"))));
        RawPage raw = SingleFetch.of(address, spec.fetch(), spec.rate(), common.addressPolicy(named));
        Problem problem = raw.getProblem();
        if (problem != null) {
            throw new IOException("Cannot fetch " + address + ": " + problem.getMessage());
        }
        String type = raw.getHeaders().stream()
                .filter(header -> header.getName().equals("content-type"))
                .map(Header::getValue)
                .findFirst()
                .orElse(null);
        ByteBuffer body = Bodies.decode(
                raw.getBody(), raw.getBodyEncodings(), spec.fetch().getMaxPageBytes());
        return new Page(address, raw.getFinalUrl(), null, 1, type, body, raw.getFetchedAt(), false, null);
    }
}
