package dev.trawl.app.options;

import dev.trawl.app.demo.DemoPortal;
import picocli.CommandLine.Option;

/** Whether to search the bundled portal, and how it stands. */
public final class DemoOptions {
    private static final int MAX_HOMES = 200_000;
    private static final int MAX_DAY = 1000;

    @Option(names = "--demo", order = 5, description = "Search the bundled portal of made-up homes, with no network.")
    private boolean on;

    @Option(
            names = "--demo-day",
            paramLabel = "N",
            order = 6,
            description = "Move the portal this many days on, so that its homes change.")
    private int day;

    @Option(
            names = "--demo-homes",
            paramLabel = "N",
            order = 7,
            description = "How many homes the portal has. Default: 6000.")
    private int homes = DemoPortal.DEFAULT_HOMES;

    public boolean isOn() {
        if (day < 0 || day > MAX_DAY || homes < 0 || homes > MAX_HOMES) {
            throw new IllegalArgumentException(
                    "--demo-day is from 0 to " + MAX_DAY + ", and --demo-homes from 0 to " + MAX_HOMES + ".");
        } else if (!on && (day != 0 || homes != DemoPortal.DEFAULT_HOMES)) {
            throw new IllegalArgumentException("--demo-day and --demo-homes need --demo.");
        }
        return on;
    }

    /** On the port that a search which is being continued expects, or with 0 on a free one. */
    public DemoPortal start(int port) {
        DemoPortal portal = DemoPortal.start(homes, port);
        portal.moveTo(day);
        return portal;
    }
}
