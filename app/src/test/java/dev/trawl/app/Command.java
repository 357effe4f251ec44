package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.app.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the trawl command in this process. */
final class Command {
    record Result(int code, String out, String err) {
        List<Map<String, String>> rows() {
            return Csv.rows(out);
        }

        List<String> ids() {
            return Csv.column(out, "id");
        }
    }

    private Command() {}

    /** The first argument is split at spaces; the others are taken whole. */
    static Result run(String words, Object... more) {
        return run(Map.of(), new Interruption(), words, more);
    }

    /** Searches on the cluster that the tests share, as fast as it can. */
    static Result search(Object baseUrl, String words, Object... more) {
        Map<String, String> defaults = Map.of(
                "TRAWL_BOOTSTRAP", SharedCluster.bootstrap(), "TRAWL_BASE_URL", baseUrl.toString(), "TRAWL_RATE", "0");
        return run(defaults, new Interruption(), "search " + words, more);
    }

    static Result run(Map<String, String> environment, Interruption interruption, String words, Object... more) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(out, new PrintStream(err, true, UTF_8), 0);
        int code = Cli.run(arguments(words, more), new Invocation(terminal, environment, interruption, false));
        return new Result(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    static List<String> arguments(String words, Object... more) {
        return Stream.concat(
                        Arrays.stream(words.split(" ")).filter(word -> !word.isEmpty()),
                        Arrays.stream(more).map(Object::toString))
                .toList();
    }
}
