package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.schemas.internal.Events;
import dev.trawl.schemas.internal.Nearest;
import java.io.IOException;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints an event's schema as one file, for programs that use none of Trawl's code. */
@Command(
        description = "Prints the complete Avro schema of a topic's events.",
        footer = "  trawl schema listings > Listing.avsc")
final class SchemaCommand extends Subcommand {
    @Parameters(paramLabel = "TOPIC", description = "Such as listings, search-status or search-requests.")
    private String topic = "";

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException {
        Map<String, Schema> schemas = Events.schemas();
        String prefix = common.topicPrefix();
        Schema schema = schemas.get(
                topic.startsWith(prefix) && !schemas.containsKey(topic) ? topic.substring(prefix.length()) : topic);
        if (schema == null) {
            throw new IllegalArgumentException(
                    "There is no public topic \"" + topic + "\". " + Nearest.hint(topic, schemas.keySet()));
        }
        invocation.terminal().print(SchemaFormatter.format("json/pretty", schema) + "\n");
        return ExitCode.COMPLETE;
    }
}
