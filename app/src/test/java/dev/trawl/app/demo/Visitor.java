package dev.trawl.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;

/** Reads the portal over HTTP, with none of Trawl's own extraction. */
record Visitor(DemoPortal portal, HttpClient client) {
    private static final ObjectMapper JSON = new ObjectMapper();

    Visitor(DemoPortal portal) {
        this(
                portal,
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
    }

    HttpResponse<String> get(String path) throws Exception {
        return client.send(
                HttpRequest.newBuilder(portal.baseUrl().resolve(path)).build(), HttpResponse.BodyHandlers.ofString());
    }

    JsonNode results(String path) throws Exception {
        String page = get(path).body();
        assertThat(page).contains("made up");
        String script = page.substring(page.indexOf("__NEXT_DATA__"), page.indexOf("</script>"));
        return JSON.readTree(script.substring(script.indexOf('{'))).at("/props/pageProps/searchResults");
    }

    /** The results of every page, featured ones included. */
    List<JsonNode> everyResult(String path) throws Exception {
        List<JsonNode> all = new ArrayList<>();
        for (String index = "0"; index != null; ) {
            JsonNode page = results(path + "&index=" + index);
            page.get("properties").forEach(all::add);
            index = page.at("/pagination/next").textValue();
        }
        return all;
    }

    JsonNode property(long id) throws Exception {
        String page = get("/properties/" + id).body();
        JsonNode model = JSON.readTree(page.substring(page.indexOf('{', page.indexOf("PAGE_MODEL = "))));
        boolean flattened = page.contains("window.__PAGE_MODEL");
        return (flattened ? expand(JSON.readTree(model.get("data").textValue()), 0) : model).get("propertyData");
    }

    private static JsonNode expand(JsonNode slots, int slot) {
        JsonNode value = slots.get(slot);
        if (value.isObject()) {
            var object = JSON.createObjectNode();
            value.properties()
                    .forEach(member -> object.set(
                            member.getKey(), expand(slots, member.getValue().intValue())));
            return object;
        } else if (value.isArray()) {
            var array = JSON.createArrayNode();
            value.forEach(item -> array.add(expand(slots, item.intValue())));
            return array;
        }
        return value;
    }
}
