package dev.trawl.sink.internal.index;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Picks among the language analyzers that both engines have built in. */
final class Analyzers {
    static final String STANDARD = "standard";

    private static final Set<String> NAMED_FOR_THE_LANGUAGE = Set.of(("arabic armenian basque bengali bulgarian catalan"
                    + " czech danish dutch english estonian finnish french galician german greek hindi hungarian"
                    + " indonesian irish italian latvian lithuanian norwegian persian portuguese romanian russian"
                    + " spanish swedish thai turkish")
            .split(" ", -1));

    private Analyzers() {}

    static String of(@Nullable String languageTag) {
        Locale locale = Locale.forLanguageTag(requireNonNullElse(languageTag, ""));
        String language = locale.getDisplayLanguage(Locale.ENGLISH).toLowerCase(Locale.ROOT);
        return switch (locale.getLanguage()) {
            case "zh", "ja", "ko" -> "cjk";
            case "nb", "nn" -> "norwegian";
            case "bn" -> "bengali";
            case "ckb" -> "sorani";
            case "pt" -> locale.getCountry().equals("BR") ? "brazilian" : "portuguese";
            default -> NAMED_FOR_THE_LANGUAGE.contains(language) ? language : STANDARD;
        };
    }
}
