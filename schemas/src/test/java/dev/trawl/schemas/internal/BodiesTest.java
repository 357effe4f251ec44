package dev.trawl.schemas.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.luben.zstd.ZstdOutputStream;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BodiesTest {
    @Property(seed = "1")
    void undoesAnyStackOfCodingsAtExactlyTheLimit(@ForAll byte[] page, @ForAll("stacks") List<String> stack)
            throws Exception {
        byte[] coded = page;
        for (String coding : stack) {
            coded = encode(coding, coded, 1);
        }
        ByteBuffer inTheMiddle = ByteBuffer.allocate(coded.length + 6)
                .position(3)
                .put(coded)
                .flip()
                .position(3);
        List<String> names =
                stack.stream().map(c -> c.replace("raw", "deflate")).toList();

        assertThat(Bodies.decode(inTheMiddle, names, page.length)).isEqualTo(ByteBuffer.wrap(page));
        assertThat(inTheMiddle.position()).isEqualTo(3);
    }

    @Property(seed = "1", tries = 500)
    void readsOrRefusesAnyGzipBodyAsTheJdkDoes(@ForAll byte[] page, @ForAll Random random) throws Exception {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        for (int i = random.nextInt(2); i < 2; i++) {
            members.write(encode("gzip", page, 1 + random.nextInt(3)));
        }
        byte[] coded = members.toByteArray();
        if (random.nextBoolean()) {
            coded[random.nextInt(coded.length)] ^= (byte) (1 << random.nextInt(8));
        }
        byte[] plain;
        try {
            plain = new java.util.zip.GZIPInputStream(new java.io.ByteArrayInputStream(coded)).readAllBytes();
        } catch (IOException e) {
            assertThat(problem(coded, "gzip", 1 << 20).getCause()).isEqualTo(Cause.UNREADABLE);
            return;
        }
        assertThat(Bodies.decode(ByteBuffer.wrap(coded), List.of("gzip"), 1 << 20, length -> new byte[length + 9]))
                .isEqualTo(ByteBuffer.wrap(plain));
    }

    @Provide
    Arbitrary<List<String>> stacks() {
        return Arbitraries.of("gzip", "deflate", "raw", "zstd").list().ofMaxSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd"})
    void refusesASmallBodyThatExpandsTo200Megabytes(String coding) throws IOException {
        Problem problem = problem(encode(coding, new byte[1 << 20], 200), coding, 20 << 20);

        assertThat(problem.getCause()).isEqualTo(Cause.TOO_LARGE);
        assertThat(problem.getMessage()).isEqualTo("the body passed 20 MB. Raise --max-page-size to allow it.");
    }

    @ParameterizedTest
    @CsvSource({"500, 500 bytes", "2000, 2 KB", "2048, 2 KB", "1572864, 1.5 MB", "2000000, 2 MB"})
    void namesTheLimitAsItWasTyped(int limit, String spelled) {
        assertThat(problem(new byte[limit + 1], "identity", limit).getMessage()).contains("passed " + spelled + ".");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "deflate", "zstd"})
    void refusesABodyCutAnywhere(String coding) throws IOException {
        byte[] whole = encode(coding, "<p>A house by the sea</p>".getBytes(ISO_8859_1), 50);
        for (int length = 1; length < whole.length; length++) {
            assertThat(problem(Arrays.copyOf(whole, length), coding, 1 << 20).getCause())
                    .isEqualTo(Cause.UNREADABLE);
        }
    }

    @Test
    void namesAnUnknownCoding() {
        assertThat(problem(new byte[5], "compress", 100).getMessage()).contains("\"compress\"");
    }

    @Tag("real-pages")
    @ParameterizedTest
    @CsvSource({
        "br, br",
        "gzip-deflate-gzip, gzip deflate GZIP",
        "gzip-deflate, gzip deflate",
        "rawdeflate, deflate",
        "zlibdeflate, deflate",
        "zstd-static-content-size, zstd",
        "zstd-static-no-content-size, zstd",
        "zstd-streaming-no-content-size, zstd"
    })
    void readsWhatOtherEncodersWrote(String name, String codings) throws Exception {
        Path folder = Path.of(System.getProperty("trawl.root"), "../shared/data/formats/content-encoding");
        assumeTrue(Files.isDirectory(folder), "The saved pages are absent");
        ByteBuffer coded = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("html-" + name + ".bin")));

        ByteBuffer page = Bodies.decode(coded, List.of(codings.split(" ")), 1 << 20);

        assertThat(ISO_8859_1.decode(page).toString()).startsWith("<!DOCTYPE").contains("</html>");
    }

    private static Problem problem(byte[] body, String coding, long limit) {
        return assertThrows(
                        Bodies.UnreadableException.class,
                        () -> Bodies.decode(ByteBuffer.wrap(body), List.of(coding), limit))
                .problem();
    }

    private static byte[] encode(String coding, byte[] plain, int times) throws IOException {
        ByteArrayOutputStream coded = new ByteArrayOutputStream();
        try (OutputStream out = switch (coding) {
            case "gzip" -> new GZIPOutputStream(coded);
            case "zstd" -> new ZstdOutputStream(coded);
            default -> new DeflaterOutputStream(coded, new Deflater(1, coding.equals("raw")));
        }) {
            for (int i = 0; i < times; i++) {
                out.write(plain);
            }
        }
        return coded.toByteArray();
    }
}
