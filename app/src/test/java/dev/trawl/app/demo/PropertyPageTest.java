package dev.trawl.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Sites;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class PropertyPageTest {
    @Test
    void isReadByRightmovesDefinitionInBothForms() {
        List<Home> homes = new Routes(200, 0).homes();
        assertThat(homes)
                .extracting(home -> PropertyPage.html(home).contains("__PAGE_MODEL"))
                .contains(true, false);
        for (Home home : homes) {
            ByteBuffer body = ByteBuffer.wrap(PropertyPage.html(home).getBytes(UTF_8));
            Extraction extraction = Sites.builtIn("rightmove")
                    .extract(new Page(null, null, null, 1, null, body, Instant.EPOCH, false, null));
            assertThat(extraction).isInstanceOf(Extraction.Read.class);
            Listing listing = ((Extraction.Read) extraction).listings().get(0);
            assertThat(listing.getUrl()).isEqualTo("https://www.rightmove.co.uk/properties/" + home.id());
            assertThat(listing.getDescription())
                    .contains("\n", "It would be in " + home.town())
                    .doesNotContain("<p>");
            assertThat(Listings.get(listing, "postcode")).isEqualTo(home.outcode() + " " + home.id() % 10 + "CV");
            assertThat(Listings.get(listing, "price_text"))
                    .isEqualTo(Wording.prices(home).get(0));
            assertThat(Objects.toString(Listings.get(listing, "size_sqft")))
                    .isEqualTo(Objects.toString(home.sizeSqFt()));
            assertThat(Objects.toString(Listings.get(listing, "stations")))
                    .contains(home.town() + " Imaginary Station");
        }
    }
}
