package dev.trawl.sites.internal.rightmove;

import dev.trawl.sites.Transform;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Spells a place as Rightmove names its page: {@code Stoke-on-Trent}, {@code Kings-Lynn}, {@code SW7}. */
public final class PageName implements Transform {
    private static final Set<String> JOINING_WORDS =
            Set.of("and", "by", "de", "en", "in", "la", "le", "next", "of", "on", "the", "under", "upon", "with");

    @Override
    public String name() {
        return "rightmove-page-name";
    }

    @Override
    public Optional<String> apply(String text) {
        String plain = text.toLowerCase(Locale.ROOT).replace("&", " and ").replaceAll("['’]", "");
        StringJoiner name = new StringJoiner("-");
        for (String word : plain.split("[^\\p{L}\\p{N}]+", -1)) {
            if (!word.isEmpty()) {
                name.add(name.length() > 0 && JOINING_WORDS.contains(word) ? word : capitalised(word));
            }
        }
        return name.length() == 0 ? Optional.empty() : Optional.of(name.toString());
    }

    private static String capitalised(String word) {
        boolean postcode = word.chars().anyMatch(Character::isDigit);
        int capitals = postcode ? word.length() : word.offsetByCodePoints(0, 1);
        return word.substring(0, capitals).toUpperCase(Locale.ROOT) + word.substring(capitals);
    }
}
