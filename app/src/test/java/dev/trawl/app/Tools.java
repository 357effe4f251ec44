package dev.trawl.app;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;

/** Programs that some tests need, and that a developer's machine may lack. */
final class Tools {
    private Tools() {}

    /** Skips the test unless the probe, such as {@code kcat -V}, succeeds. In CI it fails the test instead. */
    static void require(String debianPackage, String... probe) {
        if (succeeds(probe)) {
            return;
        }
        String problem = "\"" + String.join(" ", probe) + "\" does not run. Install " + debianPackage + ".";
        if (Boolean.getBoolean("trawl.ci")) {
            fail(problem);
        }
        abort(problem);
    }

    private static boolean succeeds(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(Redirect.DISCARD)
                    .start();
            return process.onExit().join().exitValue() == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
