package dev.trawl.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;

/** A site of 500 pages that are found only by links, most of them by several. Each shows one featured listing again. */
final class Maze implements AutoCloseable {
    static final int PAGES = 500;
    static final int EVENTS = 6 * PAGES;
    static final int ROWS = 5 * PAGES + 1;

    private static final String DEFINITION = """
            name: maze
            start: https://maze.example/1
            pages:
              room:
                follow: a.door
                items: li
                fields:
                  id: {css: b, required: true}
                  title: i
                  price: {css: u, type: money}
            """;

    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final CountDownLatch exit = new CountDownLatch(1);
    private final TestSite site = new TestSite(request -> {
        int page = Integer.parseInt(request.path().substring(1));
        seen.add(request.path());
        if (page == PAGES) {
            exit.await();
        }
        request.send(200, page(page));
    });

    private static String page(int number) {
        StringBuilder html = new StringBuilder("<li><b>featured</b><i>Everywhere</i><u>£1</u></li>");
        for (int id = 5 * number; id < 5 * number + 5; id++) {
            html.append("<li><b>%s</b><i>Lot \"%s\", in room %s</i><u>£%s</u></li>".formatted(id, id, number, 3 * id));
        }
        IntStream.of(2 * number, 2 * number + 1, number - 1, 1)
                .filter(door -> door >= 1 && door <= PAGES)
                .forEach(door -> html.append("<a class=door href=/" + door + ">on</a>"));
        return html.toString();
    }

    /** The options of a search of it. */
    Object[] options(Path folder) throws IOException {
        return new Object[] {
            "--site=" + Files.writeString(folder.resolve("maze.yaml"), DEFINITION),
            "--base-url=" + site,
            "--rate=100",
            "--concurrency=8",
            "--request-timeout=10m"
        };
    }

    int pagesSeen() {
        return seen.size();
    }

    int requests() {
        return site.requests.size();
    }

    /** The last page is held back until this is called, so that whatever a test does first is done mid-search. */
    void openTheExit() {
        exit.countDown();
    }

    @Override
    public void close() {
        site.close();
    }
}
