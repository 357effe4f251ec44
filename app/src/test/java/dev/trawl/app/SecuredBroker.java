package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.embedded.internal.Broker;
import dev.trawl.embedded.internal.DataFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A broker whose only listener for clients is SASL_SSL, with PLAIN and a certificate made for the test. */
final class SecuredBroker implements AutoCloseable {
    static final String PASSWORD = "kafka-pass";
    static final String STORE_PASSWORD = "store-pass";

    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required"
            + " username=\"trawl\" password=\"" + PASSWORD + "\"";

    private final Path keys;
    private final DataFolder data;
    private final Broker broker;

    SecuredBroker(Path folder) throws IOException, InterruptedException {
        keys = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(Command.arguments(
                        "",
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-storepass",
                        STORE_PASSWORD,
                        "-keystore",
                        keys))
                .start();
        assertThat(keytool.waitFor()).isZero();

        Map<String, String> settings = trust();
        // PLAINTEXT is only the name that Broker gives its listener.
        settings.put("listener.security.protocol.map", "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put("listener.name.plaintext.plain.sasl.jaas.config", LOGIN + " user_trawl=\"" + PASSWORD + "\";");
        settings.put("ssl.keystore.location", keys.toString());
        settings.put("ssl.keystore.password", STORE_PASSWORD);
        data = DataFolder.open(folder.resolve("broker"));
        broker = Broker.start(data, 0, settings);
    }

    private Map<String, String> trust() {
        return new HashMap<>(
                Map.of("ssl.truststore.location", keys.toString(), "ssl.truststore.password", STORE_PASSWORD));
    }

    String bootstrap() {
        return broker.bootstrap();
    }

    Map<String, String> clientProperties() {
        Map<String, String> properties = trust();
        properties.put("security.protocol", "SASL_SSL");
        properties.put("sasl.mechanism", "PLAIN");
        properties.put("sasl.jaas.config", LOGIN + ";");
        return properties;
    }

    @Override
    public void close() {
        broker.close();
        data.close();
    }
}
