package dev.trawl.sites.internal;

import java.util.List;

/**
 * A site's filter, as a command line shows it. Its value reaches {@link Site#plan} as text: a switch as "true" or
 * "false", and a list joined by commas.
 *
 * @param name in snake_case; the flag is the same with hyphens
 * @param negatable whether a switch has a --no- form
 * @param label what stands for the value in help, such as N
 * @param choices for help and completion; may be empty, and other values may be valid
 */
public record Filter(
        String name,
        String help,
        boolean isSwitch,
        boolean negatable,
        boolean isList,
        String label,
        List<String> choices) {
    public String flag() {
        return "--" + name.replace('_', '-');
    }
}
