package dev.trawl.sites.internal.author;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.yaml.Node;
import dev.trawl.sites.internal.yaml.YamlReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers an author's commands about one page. Each selector runs as a small definition, so it acts as it will in one. */
public final class Shell {
    public static final List<String> COMMANDS = List.of(
            "css",
            "xpath",
            "json",
            "json_ld",
            "microdata",
            "og",
            "html",
            "field",
            "items",
            "data",
            "extract",
            "reload",
            "history",
            "help",
            "quit");

    private static final int MAX_SHOWN = 50;
    private static final String HELP = """
            css SELECTOR      the text of every match; the word css may be left out
            xpath PATH        the same by XPath, as in xpath //h3/a/@href
            json PATH         the same in the page's JSON
            json_ld PATH      the same in its JSON-LD; likewise microdata and og
            html SELECTOR     the markup of every match
            field FIELD       a field as a definition has it, as in field {css: .price, type: money}
            items [SELECTOR]  look inside each of these from now on; alone, at the whole page again
            data [SOURCE]     where the JSON is, as in data {script: "#state"} or data {assigned: window.model}
            extract [N]       what the definition makes of the page, with its first N listings
            reload [FILE]     read the definition again, or another, and extract
            history           the commands so far
            quit
            """;

    private final Page page;
    private final @Nullable String kind;
    private final List<String> history = new ArrayList<>();
    private @Nullable String siteName;
    private @Nullable Site site;
    private String items = "";
    private String data = "";

    public Shell(Page page, @Nullable String siteName, @Nullable Site site, @Nullable String kind) {
        this.page = page;
        this.siteName = siteName;
        this.site = site;
        this.kind = kind;
    }

    public static void checkKind(@Nullable Site site, @Nullable String kind) {
        if (site != null && kind != null && !site.kinds().contains(kind)) {
            throw new BadInputException(
                    site.name() + " has no kind of page \"" + kind + "\". " + Nearest.hint(kind, site.kinds()));
        }
    }

    public static boolean ends(String line) {
        return line.strip().matches("quit|exit");
    }

    /** Text that is safe for a terminal. A wrong command throws {@link BadInputException}, and changes nothing. */
    public String answer(String typed) {
        String line = typed.replace("\ufeff", "").strip();
        if (line.isEmpty()) {
            return "";
        }
        history.add(Report.safe(line));
        String command = line.split("\\s+", 2)[0];
        String rest = line.substring(command.length()).strip();
        return switch (command) {
            case "css", "xpath", "json", "json_ld", "microdata", "og" -> select(Guess.of(command, rest));
            case "html" -> markup(rest);
            case "field" -> show(values(items, data, written(rest)));
            case "items" -> {
                String chosen = rest.isEmpty() ? "" : "    items: " + written(rest) + "\n";
                int count = read(chosen, data, "{page: number}").size();
                items = chosen;
                yield rest.isEmpty() ? "Looking at the whole page.\n" : Report.count(count, "item", "items") + ".\n";
            }
            case "data" -> {
                String chosen = rest.isEmpty() ? "" : "    data: " + written(rest) + "\n";
                compile("", chosen, "{page: number}");
                data = chosen;
                items = "";
                yield "";
            }
            case "extract" -> extract(rest);
            case "reload" -> reload(rest);
            case "history" -> String.join("\n", history) + "\n";
            case "help", "?" -> HELP;
            default -> select(Guess.of(line.matches("\\(?\\.?/.*") ? "xpath" : "css", line));
        };
    }

    private static String written(String typed) {
        return typed.startsWith("{") || typed.matches("\\[(.*, |[\"{]).*|\".*") ? typed : Guess.scalar(typed);
    }

    private String select(Guess selector) {
        return show(values(items, data, selector.with("list", "true").yaml()));
    }

    private String markup(String selector) {
        compile("", "", Guess.of("css", selector).yaml());
        return show(
                Draft.document(page).select(selector).stream()
                        .map(element -> Report.safe(element.outerHtml()))
                        .toList(),
                10 * Report.MAX_VALUE_LENGTH);
    }

    private List<?> values(String within, String source, String field) {
        List<Object> values = new ArrayList<>();
        for (Listing listing : read(within, source, field)) {
            Object value = Listings.get(listing, "value");
            if (value instanceof List<?> list) {
                values.addAll(list);
            } else if (value != null) {
                values.add(value);
            }
        }
        return values;
    }

    private static String show(List<?> values) {
        return show(values, Report.MAX_VALUE_LENGTH);
    }

    private static String show(List<?> values, int length) {
        StringBuilder text = new StringBuilder();
        values.stream()
                .limit(MAX_SHOWN)
                .forEach(value -> text.append(Report.value(value, length)).append('\n'));
        return text + "(" + Report.count(values.size(), "match", "matches")
                + (values.size() > MAX_SHOWN ? ", the first " + MAX_SHOWN + " shown" : "") + ")\n";
    }

    private List<Listing> read(String within, String source, String field) {
        Extraction extraction = compile(within, source, field).extract(as("page"));
        if (extraction instanceof Extraction.Unreadable unreadable) {
            throw new BadInputException(Report.safe(unreadable.problem().getMessage()));
        }
        return ((Extraction.Read) extraction).listings();
    }

    /** The field "any" is there so that an item on which the field finds nothing still gives its listing. */
    private Site compile(String within, String source, String field) {
        StringBuilder text = new StringBuilder("name: shell\n");
        if (site != null) {
            Node root = YamlReader.read(site.text(), site.name());
            for (String key : List.of("locale", "charset")) {
                root.find(key).ifPresent(value -> text.append(key + ": " + Guess.scalar(value.text()) + "\n"));
            }
        }
        text.append("pages:\n  page:\n" + source + within + "    fields:\n      any: {template: any}\n      value: "
                + field);
        try {
            return Sites.parse(text.toString(), "shell");
        } catch (BadInputException e) {
            throw new BadInputException(String.valueOf(e.getMessage()).replaceFirst("^shell:\\d+: (pages\\S*: )?", ""));
        }
    }

    private String reload(String file) {
        String name = file.isEmpty() ? siteName : file;
        if (name != null) {
            Site loaded = Sites.load(name);
            checkKind(loaded, kind);
            site = loaded;
            siteName = name;
        }
        return extract("");
    }

    private String extract(String count) {
        if (site == null) {
            throw new BadInputException("There is no definition yet. Type reload FILE, or start with --site.");
        } else if (!count.matches("\\d{0,6}")) {
            throw new BadInputException("extract takes the number of listings to show, as in extract 10.");
        }
        return Report.of(site, site.extract(as(kind)), count.isEmpty() ? 3 : Integer.parseInt(count));
    }

    private Page as(@Nullable String kindName) {
        return new Page(
                page.url(),
                page.finalUrl(),
                kindName,
                1,
                page.contentType(),
                page.body().duplicate(),
                page.fetchedAt(),
                false,
                null);
    }
}
