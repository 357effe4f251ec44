package dev.trawl.sink.internal.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGProperty;

/** A URL as psql takes it. No message quotes a part of one that is wrong, since any part may then be the password. */
final class PostgresAddress {
    private static final Pattern URL = Pattern.compile(
            "(?s)\\w+://(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?(?<hosts>[^@/?]*)(?:/(?<database>[^@?]*))?(?:\\?(?<query>.*))?");
    private static final Pattern HOST = Pattern.compile("([\\w.-]*|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?");
    private static final Set<String> PLACES = Set.of("host", "port", "dbname");
    private static final Map<String, String> DRIVER_NAMES = Map.of(
            "application_name",
            "ApplicationName",
            "connect_timeout",
            "connectTimeout",
            "channel_binding",
            "channelBinding");
    private static final Map<String, String> VARIABLES = Map.of(
            "PGHOST",
            "host",
            "PGPORT",
            "port",
            "PGDATABASE",
            "dbname",
            "PGUSER",
            "user",
            "PGPASSWORD",
            "password",
            "PGSSLMODE",
            "sslmode");

    private final Map<String, String> settings;
    private final String hosts;
    private final String database;

    private PostgresAddress(Map<String, String> settings) {
        this.settings = settings;
        List<String> each = new ArrayList<>();
        for (String host : settings.getOrDefault("host", "").split(",", -1)) {
            each.add(withPort(host, settings.getOrDefault("port", "5432")));
        }
        hosts = String.join(",", each);
        database = settings.getOrDefault("dbname", user());
    }

    static PostgresAddress parse(String url, Map<String, String> environment) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            throw wrong("cannot be read");
        }
        Map<String, String> settings = new HashMap<>(Map.of(
                "ApplicationName",
                "trawl",
                "connectTimeout",
                "5",
                "loginTimeout",
                "15",
                "socketTimeout",
                "300",
                "tcpKeepAlive",
                "true"));
        VARIABLES.forEach((variable, key) -> put(settings, key, environment.get(variable)));
        put(settings, "user", decode(parts.group("user")));
        put(settings, "password", decode(parts.group("password")));
        put(settings, "host", parts.group("hosts"));
        put(settings, "dbname", decode(parts.group("database")));
        for (String parameter : requireNonNullElse(parts.group("query"), "").split("&", -1)) {
            String[] pair = parameter.split("=", 2);
            String key = DRIVER_NAMES.getOrDefault(pair[0], pair[0]);
            if (pair.length == 2 && (PLACES.contains(key) || PGProperty.forName(key) != null)) {
                put(settings, key, decode(pair[1]));
            } else if (!parameter.isEmpty()) {
                throw wrong("has a parameter that the driver does not know");
            }
        }
        return new PostgresAddress(settings);
    }

    private static void put(Map<String, String> settings, String key, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            settings.put(key, value);
        }
    }

    private static String withPort(String host, String usualPort) {
        Matcher parts = HOST.matcher(host);
        String port = parts.matches() ? requireNonNullElse(parts.group(2), usualPort) : "";
        if (!port.matches("[1-9]\\d{0,4}") || Integer.parseInt(port) > 65_535) {
            throw wrong("has a wrong host or port");
        }
        return (parts.group(1).isEmpty() ? "localhost" : parts.group(1)) + ":" + port;
    }

    private static String decode(@Nullable String part) {
        try {
            return part == null ? "" : URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw wrong("has a % that starts no escape");
        }
    }

    private static IllegalArgumentException wrong(String fault) {
        return new IllegalArgumentException("The PostgreSQL URL " + fault
                + ". Write it as postgresql://USER:PASSWORD@HOST:PORT/DATABASE?sslmode=require, with any / ? @ or % in"
                + " the password as %2F %3F %40 or %25.");
    }

    private String user() {
        return settings.getOrDefault("user", System.getProperty("user.name"));
    }

    String jdbcUrl() {
        return "jdbc:postgresql://" + hosts + "/" + URLEncoder.encode(database, UTF_8);
    }

    Properties properties() {
        Properties properties = new Properties();
        properties.putAll(settings);
        properties.keySet().removeAll(PLACES);
        properties.setProperty("user", user());
        return properties;
    }

    @Override
    public String toString() {
        String schema = settings.get("currentSchema");
        return "postgresql://" + user() + "@" + hosts + "/" + database
                + (schema == null ? "" : "?currentSchema=" + schema);
    }
}
