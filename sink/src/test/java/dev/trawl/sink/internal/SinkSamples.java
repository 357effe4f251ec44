package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.trawl.schemas.Column;
import dev.trawl.sink.internal.feed.Batch;
import dev.trawl.sink.internal.feed.Place;
import dev.trawl.sink.internal.feed.Search;
import dev.trawl.sink.internal.feed.Sighting;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.w3c.dom.NodeList;

/** Batches for a long-running sink, and a reader of what it writes. */
final class SinkSamples {
    private SinkSamples() {}

    static Search search(String id, String site, List<Column> columns) {
        return new Search(id, site, Samples.NOW, columns, Long.MAX_VALUE, false);
    }

    static Sighting sighting(String id) {
        return new Sighting(Samples.listing(id, "Café " + id), new ConsumerRecord<>("listings", 0, 0, id, new byte[0]));
    }

    static Place place(long offset) {
        return new Place("cluster", "listings", "t", Map.of(0, offset));
    }

    static Batch batch(Search search, String... ids) {
        return new Batch(
                Map.of(search, Stream.of(ids).map(SinkSamples::sighting).toList()), List.of(), place(0));
    }

    /** Fails unless the whole file is valid. A second header would show as the id "id". */
    static List<String> ids(Path file) {
        String name = file.getFileName().toString();
        List<String> ids = new ArrayList<>();
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = name.endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
            if (name.contains(".avro")) {
                new DataFileStream<GenericRecord>(in, new GenericDatumReader<>())
                        .forEach(row -> ids.add(row.get("id").toString()));
            } else if (name.contains(".xml")) {
                NodeList found = DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(in)
                        .getElementsByTagName("id");
                IntStream.range(0, found.getLength())
                        .forEach(i -> ids.add(found.item(i).getTextContent()));
            } else if (name.contains(".json")) {
                JsonParser json = new JsonFactory().createParser(in);
                int arrays = 0;
                for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                    arrays += token == JsonToken.START_ARRAY ? 1 : 0;
                    if (token == JsonToken.VALUE_STRING && json.currentName().equals("id")) {
                        ids.add(json.getText());
                    }
                }
                assertThat(arrays).isEqualTo(name.contains(".jsonl") ? 0 : 1);
            } else {
                String text = new String(in.readAllBytes(), UTF_8);
                assertThat(text).startsWith("id").endsWith("\n");
                text.lines().skip(1).forEach(line -> ids.add(line.split("[,\t]", -1)[0]));
            }
        } catch (Exception e) {
            throw new AssertionError(file + " is not valid", e);
        }
        return ids;
    }
}
