package dev.trawl.app.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** The dashboard's files, all of which are on the class path. */
final class Assets {
    private static final String CHARTS = "/META-INF/resources/webjars/chart.js/4.5.1/dist/chart.umd.min.js";
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "json", "application/json",
            "svg", "image/svg+xml");

    private Assets() {}

    static void send(Context request, String name) throws IOException {
        String type = name.matches("[a-z.-]+") ? TYPES.get(name.substring(name.lastIndexOf('.') + 1)) : null;
        try (InputStream in =
                type == null ? null : Assets.class.getResourceAsStream(name.equals("chart.umd.js") ? CHARTS : name)) {
            if (in == null || type == null) {
                throw new ApiException(404, null, "There is no such file.");
            }
            request.contentType(type).result(in.readAllBytes());
        }
    }
}
