package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.trawl.sites.internal.Sites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteSchemaTest {
    private static final String TEXT = Command.run("sites schema").out();

    @Test
    void acceptsEveryBuiltInAndExampleButNoMistake() throws IOException {
        Schema schema =
                SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(TEXT, InputFormat.JSON);
        for (String name : Sites.names()) {
            assertThat(schema.validate(Command.run("sites show", name).out(), InputFormat.YAML))
                    .as(name)
                    .isEmpty();
        }
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("trawl.root"), "docs/examples"))) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".yaml")).toList()) {
                assertThat(schema.validate(Files.readString(file), InputFormat.YAML))
                        .as(file.toString())
                        .isEmpty();
            }
        }
        assertThat(schema.validate("{name: a, pages: {p: {fields: {b: {css: b, type: mony}}}}}", InputFormat.YAML))
                .isNotEmpty();
    }

    /** The engine lists the keys that it takes when it meets one that is like none of them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            root        | @
            defaults    | defaults: {@}
            not_found   | not_found: {@}
            start       | start: {@}
            filter      | filters: {f: {@}}; filters: {f: {type: choice, @}}; filters: {f: {type: switch, @}}; filters: {f: {type: place, @}}; filters: {f: {type: money, @}}
            kind        | pages: {p: {@}}
            follow      | pages: {p: {follow: {@}}}
            paging      | pages: {p: {fields: {a: a}, paging: {@}}}
            echo        | pages: {p: {data: {script: '#a'}, items: a, fields: {a: a}, echo: {@}}}
            source      | pages: {p: {fields: {a: a}, data: {@}}}
            items       | pages: {p: {fields: {a: a}, items: {@}}}
            rule        | pages: {p: {fields: {a: {@}}}}; pages: {p: {fields: {a: {first: a, @}}}}
            alternative | pages: {p: {fields: {a: [{@}]}}}
            """)
    void hasTheKeysThatTheEngineTakes(String part, String places) throws IOException {
        Set<String> taken = new HashSet<>();
        for (String place : places.split("; ", -1)) {
            String rest = place.startsWith("pages") ? "" : ", pages: {p: {fields: {a: a}}}";
            String yaml = "{name: a, " + place.replace("@", "zzzzzzzz: 1") + rest + "}";
            String message = catchThrowable(() -> Sites.parse(yaml, "probe")).getMessage();
            assertThat(message).contains("unknown key \"zzzzzzzz\"");
            taken.addAll(List.of(message.replaceAll(".*Choose from: |\\.$", "").split(", ", -1)));
        }
        JsonNode keys = new ObjectMapper()
                .readTree(TEXT)
                .at((part.equals("root") ? "" : "/definitions/" + part) + "/properties");
        assertThat(keys.fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(taken);
        keys.forEach(key -> assertThat(key.path("description").asText()).isNotBlank());
    }
}
