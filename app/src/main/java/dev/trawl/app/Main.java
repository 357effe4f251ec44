package dev.trawl.app;

import dev.trawl.app.terminal.Terminal;
import java.util.List;

/** Runs the trawl command as a process. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(new Thread(interruption::requestAndWait, "trawl-interrupt"));
        int code = ExitCode.FAILED;
        try {
            code = Cli.run(List.of(args), new Invocation(Terminal.system(), System.getenv(), interruption, true));
        } finally {
            interruption.finished(code);
        }
        System.exit(code);
    }
}
