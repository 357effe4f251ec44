package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.query.ListingIndex;
import dev.trawl.query.Query;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** trawl query and its library, on a real node. */
class QueryTest {
    @TempDir
    Path folder;

    SharedIndex engine() {
        return SharedIndex.OPENSEARCH;
    }

    /** The arguments are parted by semicolons. */
    private Command.Result query(String arguments) {
        return queryIn(IndexedHomes.in(engine()), arguments);
    }

    private static Command.Result queryIn(String url, String arguments) {
        return Command.run("query --index " + url, (Object[]) arguments.split(";", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            thatched cottages                               | a b
            village thatch                                  | b
            cottage;--in;description                        | b
            thatched;--in;title,description^30              | b a
            thatched station;--any;--sort;id                | a b c
            stone garden beams;--min-match;2;--sort;id      | a d
            thatched cottage;--phrase                       | a
            thatched cotta;--prefix;--sort;id               | a b
            the stat;--prefix                               | c
            walled gar;--phrase;--prefix                    | a
            the thached cotage;--fuzzy;--sort;id            | a b
            title:cottage AND NOT stone;--syntax            | a
            (flat OR barn) AND price:[250000 TO *];--syntax | e
            village*;--syntax                               | b
            title:/st.ne/;--syntax                          | d
            (stone) "cottage* AND                           | d
            --where;bedrooms>=4                             | a b
            --where;bedrooms=2,3;--where;price < 0.3m       | c
            --where;price=650,000                           | a
            --where;price>£400k                             | a
            --where;tenure=freehold,LEASEHOLD               | a b c
            --where;tenure=share, of freehold               | d
            --where;status!=Sold STC                        | b c d e
            --where;listed>2026-02-10                       | c
            --where;fetched_at=2026-03-31;--size;2          | a b
            --where;featured=yes                            | a
            --has;floorplans                                | a
            --near;50.75,-3.5;--within;5mi                  | b a
            --near;50.6,-3.4;--sort;distance                | d a b c e
            --near;50.6,-3.4;--sort;distance:desc           | c b a d e
            --sort;price:desc                               | a b e c d
            --sort;bedrooms,price                           | c d e b a
            --sort;title:desc;--from;1;--size;2             | a d
            """)
    void findsInOrder(String arguments, String ids) {
        Command.Result result = query(arguments);
        assertThat(result.code()).as(result.err()).isZero();
        assertThat(String.join(" ", result.ids())).isEqualTo(ids);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --where;bedroms>3            | Did you mean "bedrooms"?
            --sort;prise                 | Did you mean "price"?
            --fields;id,titel            | Did you mean "title"?
            titel:barn;--syntax          | Did you mean "title"?
            barn AND (;--syntax          | Failed to parse query
            --where;bedrooms>=many       | a whole number for bedrooms, not "many"
            --where;listed>2026-02-30    | a date such as
            --where;tenure>A             | compares numbers and dates
            --where;bedrooms             | such as 'bedrooms>=4'
            --within;5mi                 | --within needs --near
            --near;95,0                  | a latitude and a longitude
            --stats;title                | needs a field of numbers
            --ranges;price:250,000       | rising bounds
            --from;10000                 | Use --all
            -o;homes.db                  | not databases
            --all;--size;5               | does not go with
            barn;--phrase;--fuzzy        | do not go together
            """)
    void refusesAWrongQuery(String arguments, String words) {
        Command.Result result = query(arguments);
        assertThat(result.err()).contains(words);
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
    }

    @Test
    void findsAGermanPluralByItsSingularBesideAnEnglishSite() {
        String german = "g|Zwei Häuser am See|Helle Wohnungen||||ÜBERLASSUNG (a.b)";
        String alone = IndexedHomes.fill(engine().newIndex(), "haus", "de-DE", german);
        String mixed = IndexedHomes.fill(engine().newIndex(), "homes", "en", "a|Two houses");
        IndexedHomes.fill(mixed, "haus", "de-DE", german);
        for (String url : List.of(alone, mixed)) {
            assertThat(queryIn(url, "Haus Wohnung;--format;table").out()).contains("[Häuser]", "[Wohnungen]");
            assertThat(queryIn(url, "--where;tenure=überlassung (A.B)").ids()).containsExactly("g");
        }
        assertThat(queryIn(mixed, "house").ids()).containsExactly("a");
    }

    @Test
    void dropsLowScores() {
        List<String> scores = Csv.column(query("thatched;--fields;score").out(), "_score");
        double between = (Double.parseDouble(scores.get(0)) + Double.parseDouble(scores.get(1))) / 2;
        assertThat(query("thatched;--min-score;" + between).ids()).containsExactly("a");
    }

    @Test
    void respellsOnlyTheWordsThatNoListingHas() {
        Command.Result result = query("thached cottage");
        assertThat(result.ids()).isEmpty();
        assertThat(result.code()).isZero();
        assertThat(result.err()).contains("Did you mean \"thatched cottage\"?");
        assertThat(query("stone station").err()).isEqualTo("0 listings match.\n");
    }

    @Test
    void writesChosenColumnsWithTheirTypes() {
        assertThat(query(
                                "--near;50.75,-3.5;--from;1;--size;1;--format;jsonl;--fields;price,featured,floorplans,fetched_at,distance_km")
                        .out())
                .isEqualTo("{\"price\":650000,\"featured\":true,\"floorplans\":[\"http://x.example/a\"],"
                        + "\"fetched_at\":\"2026-03-31T09:30:00Z\",\"_distance_km\":3.95}\n");
        assertThat(query("barn").rows().get(0).get("title")).startsWith("'=Barn");
        assertThat(query("--facet;bedrooms,tenure;--stats;price;-o;" + folder.resolve("figures.avro"))
                        .code())
                .isZero();
    }

    @Test
    void saysWhyAListingMatched() {
        assertThat(query("thatch garden;--format;table").out())
                .contains("[Thatched] cottage", "description: Old beams and a walled [garden]");
        Map<String, String> row = query("stone;--highlight;--explain").rows().get(0);
        assertThat(row.get("_highlights")).isEqualTo("[\"title: [Stone] cottage\"]");
        assertThat(row.get("_explanation")).contains("weight(title:stone");
    }

    @Test
    void printsAHarmlessTableOnATerminal() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(out, new PrintStream(new ByteArrayOutputStream(), true, UTF_8), 0, 60);
        Cli.run(
                Command.arguments("query barn --index " + IndexedHomes.in(engine())),
                new Invocation(terminal, Map.of(), new Interruption(), false));
        String table = out.toString(UTF_8);
        assertThat(table).startsWith("id  title").contains("=\033[1;33mBarn\033[0m \uFFFD[2J\uFFFD");
        assertThat(table.replace("\033[1;33m", "").replace("\033[0m", "").lines())
                .allSatisfy(line -> assertThat(line).doesNotContain("\033").hasSizeLessThanOrEqualTo(60));
    }

    @Test
    void givesFigures() {
        assertThat(query("cottage;--count").out()).isEqualTo("3\n");
        assertThat(query("--count;--format;jsonl").out()).isEqualTo("{\"count\":5}\n");
        Command.Result facet = query("--facet;property_type:2");
        assertThat(facet.out().lines())
                .containsExactly(
                        "figure,field,value,count", "facet,property_type,Cottage,2", "facet,property_type,Barn,1");
        assertThat(facet.err()).contains("2 more have other values");
        assertThat(query("--ranges;price:250000,500k").out().lines().skip(1))
                .containsExactly("ranges,price,,250000,1", "ranges,price,250000,500000,2", "ranges,price,500000,,1");
        assertThat(query("--stats;price;--by;bedrooms").out().lines())
                .startsWith("figure,field,by,value,count,min,max,avg,sum")
                .endsWith("stats,price,bedrooms,4,2,400000,650000,525000,1050000");
        assertThat(Csv.column(query("--histogram;price").out(), "from"))
                .hasSize(10)
                .startsWith("200000", "250000");
        assertThat(Csv.column(query("--histogram;listed").out(), "value")).containsExactly("2026-01-01", "2026-02-01");
        assertThat(query("--histogram;price:500k;--format;table").out().lines().skip(2))
                .containsExactly(
                        "     0   500000      3  " + "█".repeat(40), "500000  1000000      1  " + "█".repeat(14));
    }

    private String dsl(String json) throws IOException {
        return "--dsl;" + Files.writeString(folder.resolve("request.json"), json);
    }

    @Test
    void runsARequestWithScriptFieldsAndParameters() throws IOException {
        String request = dsl("""
                {"query": {"bool": {"should": [{"bool": {"must": {"match": {"description": "{{word}}"}}}}]}},
                 "size": {{n}},
                 "script_fields": {"beds": {"script":
                   {"source": "doc['bedrooms'].value * params.by", "params": {"by": {{n}}}}}}}
                """) + ";--param;n=2;--fields;id,beds;--format;jsonl;--param;";
        assertThat(query(request + "word=garden;--where;bedrooms>2").out()).isEqualTo("{\"id\":\"a\",\"beds\":8}\n");
        String hostile = "\"quoted\"}}, \\ {{n}} $1";
        JsonNode sent = new ObjectMapper()
                .readTree(query(request + "word=" + hostile + ";--show-dsl").out());
        assertThat(sent.findValue("description").asText()).isEqualTo(hostile);
        assertThat(query(request + "wrd=x").err()).contains("--param word=VALUE");
        assertThat(query(request + "word").err()).contains("NAME=VALUE");
    }

    @Test
    void runsATemplateAndAggregationsAndGivesTheEnginesReason() throws IOException {
        assertThat(query(dsl("{\"source\": {\"query\": {\"match\": {\"title\": \"{{w}}\"}}}}") + ";--param;w=\"flat")
                        .ids())
                .containsExactly("c");
        assertThat(query(dsl("{\"size\": 0, \"aggs\": {\"top\": {\"max\": {\"field\": \"price\"}}}}"))
                        .out())
                .contains("aggregation,top,value,650000");
        Command.Result wrong = query(dsl("{\"query\": {\"mach\": {}}}"));
        assertThat(wrong.code()).isEqualTo(2);
        assertThat(wrong.err()).contains("unknown query [mach]");
    }

    @Test
    void refusesARequestWhosePageIsNoNumber() throws IOException {
        Command.Result wrong = query(dsl("{\"size\": \"all\"}"));
        assertThat(wrong.code()).isEqualTo(2);
        assertThat(wrong.err()).contains("\"size\" is \"all\"");
        assertThat(query(dsl("{\"size\": \"1\"}")).ids()).hasSize(1);
    }

    @Test
    void showsARequestThatRunsTheSame() throws IOException {
        String shown =
                query("cottage;--where;bedrooms>=4;--sort;price;--show-dsl").out();
        assertThat(query(dsl(shown)).ids()).containsExactly("b", "a");
    }

    @Test
    void saysHowToFillAMissingIndex() {
        for (Command.Result result :
                List.of(queryIn(engine().newIndex(), "x"), Command.run("query x --data-dir", folder))) {
            assertThat(result.code()).isEqualTo(1);
            assertThat(result.err()).contains("trawl search --demo --index local");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void answersAProgramWithPlainValues() {
        try (ListingIndex index = ListingIndex.at(IndexedHomes.in(engine()))) {
            Query query = Query.of(Map.of("q", List.of("stone"), "facet", List.of("bedrooms"), "where", List.of("")));
            JsonNode json = new ObjectMapper().valueToTree(index.search(query));
            assertThat(json.at("/hits/0/highlights/title").toString())
                    .isEqualTo("[{\"text\":\"Stone\",\"matched\":true},{\"text\":\" cottage\",\"matched\":false}]");
            assertThat(json.at("/figures/0/rows").toString()).isEqualTo("[{\"value\":2,\"count\":1}]");
            assertThat(index.suggest(Query.of("thatched cot")))
                    .containsExactly("thatched cottage", "thatched cottages");
            assertThatThrownBy(() -> Query.of(Map.of("dsl", List.of("request.json"))))
                    .hasMessageStartingWith("Unknown option \"dsl\"");
        }
    }
}
