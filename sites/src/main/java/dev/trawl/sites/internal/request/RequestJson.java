package dev.trawl.sites.internal.request;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** A request as plain JSON, whose keys are the options of {@code trawl search} in snake_case. */
public final class RequestJson {
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
    private static final Map<String, BiConsumer<SearchRequest, JsonNode>> KEYS = keys();

    private final JsonNode root;

    private RequestJson(JsonNode root) {
        this.root = root;
    }

    private static Map<String, BiConsumer<SearchRequest, JsonNode>> keys() {
        Map<String, BiConsumer<SearchRequest, JsonNode>> keys = new LinkedHashMap<>();
        keys.put("id", (request, value) -> request.setId(text(value)));
        keys.put("site", (request, value) -> request.setSite(text(value)));
        keys.put("definition", (request, value) -> request.setDefinition(text(value)));
        keys.put("filters", (request, value) -> request.setFilters(members(value)));
        keys.put("url", RequestJson::addUrls);
        keys.put("urls", RequestJson::addUrls);
        keys.put("pages", (request, value) -> request.setPages(Units.pages(text(value))));
        keys.put("details", (request, value) -> request.setDetails(truth(value)));
        keys.put("max_listings", (request, value) -> request.setMaxListings((long) whole(value)));
        keys.put("max_pages", (request, value) -> request.setMaxPages((long) whole(value)));
        keys.put("max_depth", (request, value) -> request.setMaxDepth(whole(value)));
        keys.put(
                "timeout",
                (request, value) ->
                        request.setTimeoutMs(Units.duration(text(value)).toMillis()));
        keys.put("rate", (request, value) -> request.setRate(number(value).doubleValue()));
        keys.put("concurrency", (request, value) -> request.setConcurrency(whole(value)));
        keys.put("retries", (request, value) -> request.setRetries(whole(value)));
        keys.put(
                "request_timeout",
                (request, value) ->
                        request.setRequestTimeoutMs(Units.duration(text(value)).toMillis()));
        keys.put("max_page_size", (request, value) -> request.setMaxPageBytes(Units.bytes(text(value))));
        keys.put("user_agent", (request, value) -> request.setUserAgent(text(value)));
        keys.put("headers", (request, value) -> request.setHeaders(members(value)));
        keys.put("proxy", (request, value) -> request.setProxy(text(value)));
        keys.put("base_url", (request, value) -> request.setBaseUrl(text(value)));
        keys.put("track", (request, value) -> request.setTrack(text(value)));
        keys.put("afresh", (request, value) -> request.setAfresh(truth(value)));
        keys.put(
                "every",
                (request, value) ->
                        request.setEveryMs(Units.duration(text(value)).toMillis()));
        keys.put("cancel", (request, value) -> request.setCancel(truth(value)));
        return keys;
    }

    /** Throws {@link BadInputException} for anything but one JSON object, in any Unicode encoding. */
    public static RequestJson parse(byte[] bytes) {
        try {
            JsonNode root = JSON.readTree(bytes);
            if (root == null || !root.isObject()) {
                throw new BadInputException("it is not a JSON object");
            }
            return new RequestJson(root);
        } catch (JsonProcessingException e) {
            throw new BadInputException("it is not JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new BadInputException("it is not JSON: " + e.getMessage());
        }
    }

    /** The id and the site alone, under which a request that is wrong can be rejected. */
    public SearchRequest outline() {
        return SearchRequest.newBuilder()
                .setId(
                        root.hasNonNull("id") && root.get("id").isValueNode()
                                ? root.get("id").asText()
                                : null)
                .setSite(root.path("site").asText("rightmove"))
                .build();
    }

    /** Throws {@link BadInputException}, naming the key, for an unknown key or a value of the wrong kind. */
    public SearchRequest request() {
        SearchRequest request = outline();
        for (Map.Entry<String, JsonNode> member : root.properties()) {
            String key = member.getKey();
            BiConsumer<SearchRequest, JsonNode> setter = KEYS.get(key);
            if (setter == null) {
                throw new BadInputException("Unknown key \"" + key + "\". " + Nearest.hint(key, KEYS.keySet())
                        + " A site's filters go under \"filters\".");
            }
            try {
                if (!member.getValue().isNull()) {
                    setter.accept(request, member.getValue());
                }
            } catch (BadInputException e) {
                throw new BadInputException(key + ": " + e.getMessage());
            }
        }
        return request;
    }

    private static void addUrls(SearchRequest request, JsonNode value) {
        request.setUrls(
                Stream.concat(request.getUrls().stream(), texts(value).stream()).toList());
    }

    private static Map<String, String> members(JsonNode value) {
        if (!value.isObject()) {
            throw new BadInputException("expected an object of names and values.");
        }
        Map<String, String> members = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> member : value.properties()) {
            if (!member.getValue().isNull()) {
                members.put(member.getKey(), String.join(",", texts(member.getValue())));
            }
        }
        return members;
    }

    private static List<String> texts(JsonNode value) {
        return value.isArray() ? value.valueStream().map(RequestJson::text).toList() : List.of(text(value));
    }

    private static String text(JsonNode value) {
        if (!value.isValueNode() || value.isNull()) {
            throw new BadInputException("expected one value.");
        }
        // 6.5e5 is written out in full, and 1e999999999 is not.
        boolean plain = value.isBigDecimal() && Math.abs(value.decimalValue().scale()) < 30;
        return plain ? value.decimalValue().toPlainString() : value.asText();
    }

    private static BigDecimal number(JsonNode value) {
        String text = text(value);
        if (!text.matches("-?\\d{1,18}(\\.\\d{1,18})?")) {
            throw new BadInputException("expected a number.");
        }
        return new BigDecimal(text);
    }

    private static int whole(JsonNode value) {
        try {
            return number(value).intValueExact();
        } catch (ArithmeticException e) {
            throw new BadInputException("expected a whole number of up to " + Integer.MAX_VALUE + ".");
        }
    }

    private static boolean truth(JsonNode value) {
        if (!value.isBoolean()) {
            throw new BadInputException("expected true or false.");
        }
        return value.booleanValue();
    }
}
