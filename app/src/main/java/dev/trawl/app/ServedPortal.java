package dev.trawl.app;

import dev.trawl.app.demo.DemoPortal;
import dev.trawl.app.options.DemoOptions;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.embedded.internal.DataFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps a server's demo portal on one port, since the searches and schedules in its data folder name that port. */
final class ServedPortal {
    private static final String FILE = "demo-port";
    private static final Pattern LINE = Pattern.compile("1 (\\d{1,5})\\s*");

    private ServedPortal() {}

    static DemoPortal start(DemoOptions demo, DataFolder folder, Terminal terminal) throws IOException {
        Path file = folder.root().resolve(FILE);
        Matcher line = LINE.matcher(Files.exists(file) ? Files.readString(file) : "");
        if (line.matches()) {
            try {
                return demo.start(Integer.parseInt(line.group(1)));
            } catch (UncheckedIOException e) {
                terminal.warn("The demo portal's port " + line.group(1)
                        + " is taken, so it has another. Start any unfinished or repeating demo search again.");
            }
        }
        DemoPortal portal = demo.start(0);
        try {
            Files.writeString(file, "1 " + portal.baseUrl().getPort() + "\n");
            return portal;
        } catch (IOException e) {
            portal.close();
            throw e;
        }
    }
}
