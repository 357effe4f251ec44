package dev.trawl.sites.internal.filter;

import dev.trawl.sites.internal.BadInputException;
import java.util.List;

/** A filter's {@code type}: which values it takes, and how people may type them. */
sealed interface FilterType permits Amounts, Choices, Places, Switch, Words {
    /**
     * Checks a value that is tidy and not empty.
     *
     * @throws BadInputException with a message that the caller puts after the flag
     */
    Setting parse(String typed);

    String label();

    default List<String> choices() {
        return List.of();
    }
}
