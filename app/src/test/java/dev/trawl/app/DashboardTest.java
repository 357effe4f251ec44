package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The pages, in headless Chromium. */
class DashboardTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @TempDir
    static Path downloads;

    private static Served server;
    private static ChromeDriver browser;

    @BeforeAll
    static void open() {
        Tools.require("chromium", "chromium", "--version");
        Tools.require("chromium-driver", "chromedriver", "--version");
        server = new Served("--demo --bootstrap " + SharedCluster.bootstrap());
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1280,900",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow();
    }

    @AfterAll
    static void close() {
        if (browser != null) {
            browser.quit();
        }
        if (server != null) {
            server.close();
        }
    }

    private static WebElement find(String css) {
        return await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(() -> browser.findElement(By.cssSelector(css)), WebElement::isDisplayed);
    }

    private static void awaitText(String css, String text) {
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(
                                browser.findElement(By.cssSelector(css)).getText())
                        .contains(text));
    }

    @Test
    void fillsInTheFormWatchesTheSearchSortsAndDownloads() throws IOException {
        browser.get(server.url + "/#/new");
        find("[id='filters.region']").sendKeys("Devon");
        find("[id='filters.min_beds']").sendKeys("4x");
        find("[id='filters.min_beds'][aria-invalid=true]").sendKeys(Keys.BACK_SPACE);
        find("#pages").sendKeys("all");
        awaitText("#command", "trawl search --demo --region Devon --min-beds 4 --pages all");
        awaitText("#outlook", "minBedrooms=4");
        find("#pages").sendKeys(Keys.ENTER);

        awaitText(".badge", "Complete");
        awaitText("#filled", "price");
        find("#listings").click();
        find("canvas");
        find("#sort-price").sendKeys(Keys.ENTER);
        find("th[aria-sort=ascending]");
        List<Long> shown = browser.findElements(By.cssSelector("tbody td:nth-child(2)")).stream()
                .map(cell -> Long.valueOf(cell.getText().replaceAll("\\D", "")))
                .toList();
        find("#download").click();

        File file = await().atMost(PATIENCE)
                .until(
                        () -> downloads.toFile().listFiles((folder, name) -> name.endsWith(".csv")),
                        files -> files.length == 1)[0];
        List<Map<String, String>> rows = Csv.rows(Files.readString(file.toPath()));
        assertThat(rows)
                .hasSizeGreaterThan(100)
                .allSatisfy(
                        row -> assertThat(Integer.valueOf(row.get("bedrooms"))).isGreaterThanOrEqualTo(4));
        assertThat(shown)
                .isEqualTo(rows.stream()
                        .map(row -> row.get("price"))
                        .filter(price -> !price.isEmpty())
                        .map(Long::valueOf)
                        .sorted()
                        .limit(25)
                        .toList());
        assertThat(browser.switchTo().activeElement().getDomAttribute("id")).isEqualTo("download");
    }

    @Test
    void followsARunningSearchAndCancelsIt() {
        server.send("POST", "/api/searches", "{'id':'slow','pages':40,'rate':1}");
        browser.get(server.url + "/#/searches/slow");
        awaitText(".counts", "of 40");
        awaitText(".counts", "Time left");

        find("#cancel").click();

        awaitText(".badge", "Cancelled");
    }

    @Test
    void showsMarkupAsText() {
        String title = "<img src=x onerror=alert(1)><b>Bold</b>";
        String page = TestSite.results(1, 1)
                .replace(
                        "\"displayAddress\"", "\"propertyTypeFullDescription\": \"" + title + "\", \"displayAddress\"");
        try (TestSite site = new TestSite(request -> request.send(200, page))) {
            browser.get(server.url + "/#"
                    + server.search("{'rate':0,'base_url':'" + site + "'}").substring("/api".length()) + "/listings");

            awaitText("tbody td", title);
            assertThat(browser.findElements(By.cssSelector("main img, main b"))).isEmpty();
        }
    }
}
