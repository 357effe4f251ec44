package dev.trawl.sink.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetTest {
    private static Target target(String name, Format format) {
        return Target.file(name, format, "shop", "../a b/$1", Samples.NOW);
    }

    @ParameterizedTest
    @CsvSource({
        "homes.csv, , CSV, false",
        "HOMES.JSONL.GZ, , JSONL, true",
        "a.b/homes.Avro, AVRO, AVRO, false",
        "homes.txt, TSV, TSV, false",
        "homes.gz, XML, XML, true",
        "a.csv/homes, JSON, JSON, false",
        "/dev/stdout, , CSV, false"
    })
    void takesTheFormatFromTheEnding(String name, Format asked, Format format, boolean gzip) {
        assertThat(target(name, asked)).isEqualTo(new Target.File(Path.of(name), format, gzip));
    }

    @Test
    void fillsPlaceholdersWithoutLeavingTheFolder() {
        assertThat(((Target.File) target("out/{id}-{site}-{time}.csv", null)).path())
                .isEqualTo(Path.of("out/_._a_b__1-shop-20260304T050607Z.csv"));
    }

    @ParameterizedTest
    @CsvSource({
        "homes.csv, JSON, --format is json",
        "homes.xlsx, , .jsonl",
        "homes.db, CSV, Unknown kind",
        "homes.avro.gz, , compressed already",
        "out/, CSV, is a folder",
        "' ', CSV, is empty",
        "{sitte}.csv, , Did you mean \"{site}\"",
        "postgresql://me:hunter2@db/homes.csv, , postgresql:// address",
        "jdbc:postgresql://db/homes?password=hunter2, CSV, Unknown kind",
        "me:hunter2@db/homes, , Unknown kind",
        "host=db password=hunter2, , Unknown kind"
    })
    void refusesAWrongNameAndShowsNoPassword(String name, Format asked, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> target(name, asked))
                .withMessageContaining(message)
                .withMessageNotContaining("hunter2");
    }

    @Test
    void namesTheNearestFormat() {
        assertThat(Format.named("JsonL")).isEqualTo(Format.JSONL);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Format.named("cvs"))
                .withMessage("Unknown format \"cvs\". Did you mean \"csv\"?");
    }
}
