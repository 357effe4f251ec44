package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.Conversions;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class FormatsTest {
    private static final List<Column> COLUMNS = List.of(
            Samples.column("id", ColumnType.TEXT),
            Samples.column("title", ColumnType.TEXT),
            Samples.column("price", ColumnType.MONEY),
            Samples.column("longitude", ColumnType.DECIMAL),
            Samples.column("bedrooms", ColumnType.INTEGER),
            Samples.column("featured", ColumnType.BOOLEAN),
            Samples.column("listed", ColumnType.DATE),
            new Column("tags", ColumnType.TEXT, true),
            Samples.column("fetched_at", ColumnType.TIMESTAMP));

    private static Listing[] homes() {
        Listing full = Samples.listing("2", "Café \"A\",\n<b>", 2);
        Listings.set(full, "price", new BigDecimal("1200.5"));
        Listings.set(full, "longitude", new BigDecimal("-3.5"));
        Listings.set(full, "bedrooms", 4L);
        Listings.set(full, "featured", true);
        Listings.set(full, "listed", "2026-01-31");
        Listings.set(full, "tags", List.of("a,b", "c"));
        return new Listing[] {full, Samples.listing("1", null, 1)};
    }

    @Test
    void writesCsvWithEveryColumnThoughTheFirstRowIsBare() throws Exception {
        assertThat(Samples.text(Format.CSV, COLUMNS, homes()))
                .isEqualTo("id,title,price,longitude,bedrooms,featured,listed,tags,fetched_at\r\n"
                        + "1,,,,,,,,2026-03-04T05:06:07Z\r\n"
                        + "2,\"Café \"\"A\"\",\n<b>\",1200.50,-3.5,4,true,2026-01-31,\"[\"\"a,b\"\",\"\"c\"\"]\","
                        + "2026-03-04T05:06:07Z\r\n");
    }

    @Test
    void quotesTabsAndLineBreaksInTsv() throws Exception {
        assertThat(Samples.text(
                        Format.TSV, Samples.ID_AND_TITLE, Samples.listing("1", "a,b"), Samples.listing("2", "a\tb\nc")))
                .isEqualTo("id\ttitle\n1\ta,b\n2\t\"a\tb\nc\"\n");
    }

    @Test
    void writesJsonWithRealTypes() throws Exception {
        String bare = "{'id':'1','title':null,'price':null,'longitude':null,'bedrooms':null,'featured':null,"
                + "'listed':null,'tags':[],'fetched_at':'2026-03-04T05:06:07Z'}";
        String full = "{'id':'2','title':'Café \\'A\\',\\n<b>','price':1200.50,'longitude':-3.5,'bedrooms':4,"
                + "'featured':true,'listed':'2026-01-31','tags':['a,b','c'],'fetched_at':'2026-03-04T05:06:07Z'}";
        assertThat(Samples.text(Format.JSONL, COLUMNS, homes()))
                .isEqualTo((bare + "\n" + full + "\n").replace('\'', '"'));
        assertThat(Samples.text(Format.JSON, COLUMNS, homes()))
                .isEqualTo(("[\n" + bare + ",\n" + full + "\n]\n").replace('\'', '"'));
    }

    @Test
    void writesXmlWithItemsAndNoEmptyCells() throws Exception {
        assertThat(Samples.text(Format.XML, COLUMNS, homes()))
                .contains("<listing><id>1</id><fetched_at>", "<tags><item>a,b</item><item>c</item></tags>");
    }

    @Test
    void keepsXmlWellFormedWhateverACellOrNameHolds() throws Exception {
        Listing listing = Samples.listing("1", "");
        Listings.set(listing, "2nd size", "a\0\uD800\uFFFF]]>🏠");
        Element root = xml(Samples.bytes(
                Format.XML, List.of(Samples.column("2nd size", ColumnType.TEXT)), Samples.DEFAULTS, listing));
        assertThat(root.getElementsByTagName("_2nd_size").item(0).getTextContent())
                .isEqualTo("a\uFFFD\uFFFD\uFFFD]]>🏠");
    }

    @Test
    void writesAvroWithLogicalTypes() throws Exception {
        List<GenericRecord> rows = avro(Samples.bytes(Format.AVRO, COLUMNS, Samples.DEFAULTS, homes()));
        assertThat(rows.get(0).get("price")).isNull();
        GenericRecord full = rows.get(1);
        assertThat(full.get("price")).isEqualTo(new BigDecimal("1200.5000"));
        assertThat(full.get("longitude")).isEqualTo(-3.5);
        assertThat(full.get("bedrooms")).isEqualTo(4L);
        assertThat(full.get("featured")).isEqualTo(true);
        assertThat(full.get("listed")).isEqualTo(LocalDate.of(2026, 1, 31));
        assertThat(full.get("tags")).hasToString("[a,b, c]");
        assertThat(full.get("fetched_at")).isEqualTo(Samples.NOW);
    }

    @Test
    void namesACellThatAvroCannotHold() {
        Listing listing = Samples.listing("7", "");
        Listings.set(listing, "listed", "soon");
        assertThatThrownBy(() -> Samples.text(Format.AVRO, COLUMNS, listing))
                .isInstanceOf(OutputException.class)
                .hasMessageContainingAll("listing 7", "listed is not of the type date");
    }

    @Test
    void writesValidFilesWithNoRows() throws Exception {
        assertThat(Samples.text(Format.CSV, Samples.ID_AND_TITLE)).isEqualTo("id,title\r\n");
        assertThat(Samples.text(Format.JSON, COLUMNS)).isEqualTo("[]\n");
        assertThat(Samples.text(Format.JSONL, COLUMNS)).isEmpty();
        assertThat(xml(Samples.bytes(Format.XML, COLUMNS, Samples.DEFAULTS)).hasChildNodes())
                .isFalse();
        assertThat(avro(Samples.bytes(Format.AVRO, COLUMNS, Samples.DEFAULTS))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+A1", "-2+3", "@SUM(A1)", " =A1", "\t=A1", "\r\n=A1", "＝A1"})
    void neutralisesAFormulaUnlessCellsAreRaw(String title) throws Exception {
        Listing listing = Samples.listing("-3.5", title);
        ExportOptions raw = new ExportOptions(List.of(), false, true, null, false);
        assertThat(csv(Samples.bytes(Format.CSV, Samples.ID_AND_TITLE, Samples.DEFAULTS, listing), ','))
                .containsExactly("-3.5", "'" + title);
        assertThat(csv(Samples.bytes(Format.TSV, Samples.ID_AND_TITLE, Samples.DEFAULTS, listing), '\t'))
                .containsExactly("-3.5", "'" + title);
        assertThat(csv(Samples.bytes(Format.CSV, Samples.ID_AND_TITLE, raw, listing), ','))
                .containsExactly("-3.5", title);
    }

    @Test
    void putsTheByteOrderMarkOnlyOnSpreadsheetFormats() throws Exception {
        ExportOptions bom = new ExportOptions(List.of("title"), true, false, null, false);
        assertThat(Samples.bytes(Format.CSV, COLUMNS, bom, Samples.listing("1", null)))
                .asString(UTF_8)
                .isEqualTo("\uFEFFtitle\r\n\"\"\r\n");
        assertThat(Samples.bytes(Format.JSON, COLUMNS, bom)).asString(UTF_8).isEqualTo("[]\n");
    }

    @Test
    void writesTheLayoutOfPropertylistings(@TempDir Path folder) throws Exception {
        Listing reduced = Samples.listing("1", "=House");
        Map.of("address", "1 Way", "country", "GB", "update_status", "Reduced", "description", "Big", "url", "u")
                .forEach((name, value) -> Listings.set(reduced, name, value));
        Listings.set(reduced, "update_date", "2025-07-21T23:30:00Z");
        Listings.set(reduced, "price", new BigDecimal("650000"));
        Listing added = Samples.listing("2", "Flat");
        Listings.set(added, "update_status", "Added");
        Listings.set(added, "update_date", "2025-01-02");
        Path file = folder.resolve("scraped_data.csv");
        Samples.export(
                List.of(Target.saveFile(file)),
                COLUMNS,
                Samples.DEFAULTS,
                reduced,
                added,
                Samples.listing("3", "Plot"));
        assertThat(Files.readAllLines(file))
                .containsExactly(
                        "address,country,name,update_status,date,price,description,id,url",
                        "1 Way,GB,'=House,Reduced,22/07/2025,650000,Big,1,u",
                        ",,Flat,Added,02/01/2025,POA,,2,",
                        ",,Plot,NA,NA,POA,,3,");
    }

    @Property(seed = "8")
    void anyTextReadsBackFromEveryFormat(@ForAll long seed) throws Exception {
        List<String> pieces =
                List.of("\"", ",", "\t", "\r", "\n", "\\", "&", "<", "]]>", "=", " ", "é", "🏠", "#", "a");
        Random random = new Random(seed);
        String title = random.ints(random.nextInt(12), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
        ExportOptions raw = new ExportOptions(List.of("title"), false, true, null, false);
        Map<Format, byte[]> files = new HashMap<>();
        for (Format format : Format.values()) {
            files.put(format, Samples.bytes(format, COLUMNS, raw, Samples.listing("1", title)));
        }
        assertThat(csv(files.get(Format.CSV), ',')).containsExactly(title);
        // FastCSV's reader loses a row whose quoted cell ends in CR before a bare LF, so TSV is compared as text.
        String quoted = "title\n\"" + title.replace("\"", "\"\"") + "\"\n";
        assertThat(new String(files.get(Format.TSV), UTF_8))
                .isIn(title.matches("[^\t\r\n\"]+") ? List.of(quoted, "title\n" + title + "\n") : List.of(quoted));
        assertThat(new ObjectMapper()
                        .readTree(files.get(Format.JSON))
                        .at("/0/title")
                        .textValue())
                .isEqualTo(title);
        assertThat(xml(files.get(Format.XML))
                        .getElementsByTagName("title")
                        .item(0)
                        .getTextContent())
                .isEqualTo(title);
        assertThat(avro(files.get(Format.AVRO)).get(0).get("title")).hasToString(title);
    }

    private static List<String> csv(byte[] bytes, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .ofCsvRecord(new String(bytes, UTF_8))
                .stream()
                .toList()
                .get(1)
                .getFields();
    }

    private static Element xml(byte[] bytes) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(bytes))
                .getDocumentElement();
    }

    private static List<GenericRecord> avro(byte[] bytes) throws IOException {
        GenericData model = new GenericData();
        model.addLogicalTypeConversion(new Conversions.DecimalConversion());
        model.addLogicalTypeConversion(new TimeConversions.DateConversion());
        model.addLogicalTypeConversion(new TimeConversions.TimestampMillisConversion());
        List<GenericRecord> rows = new ArrayList<>();
        try (DataFileStream<GenericRecord> in =
                new DataFileStream<>(new ByteArrayInputStream(bytes), new GenericDatumReader<>(null, null, model))) {
            in.forEach(rows::add);
        }
        return rows;
    }
}
