package dev.trawl.sites.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithOrWithoutAMark(String charset) {
        for (String mark : List.of("", "\ufeff")) {
            assertThat(TextFiles.decode((mark + "price: £5").getBytes(Charset.forName(charset)), "f"))
                    .isEqualTo("price: £5");
        }
    }

    @Test
    void namesTheLineThatIsInACodePage() {
        assertThatThrownBy(() -> TextFiles.decode("a\n£5".getBytes(Charset.forName("windows-1252")), "f"))
                .hasMessage("f:2: this is not Unicode text. Save the file as UTF-8.");
    }
}
