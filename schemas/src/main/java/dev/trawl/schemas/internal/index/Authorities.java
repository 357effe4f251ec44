package dev.trawl.schemas.internal.index;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** TLS that trusts the certificates in one file. Host names are still checked. */
final class Authorities {
    private static final int MAX_BYTES = 4 << 20;
    private static final String BEGIN = "-----BEGIN";

    private Authorities() {}

    static SSLContext trusting(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore trusted = KeyStore.getInstance("PKCS12");
            trusted.load(null, null);
            for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(plain(in))) {
                trusted.setCertificateEntry("ca" + trusted.size(), each);
            }
            if (trusted.size() == 0) {
                throw new GeneralSecurityException("no certificate");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalArgumentException(
                    "Cannot read a certificate from " + file + ". Give --index-ca a PEM file.", e);
        }
    }

    /** PEM is ASCII, but may be saved as UTF-16 or after a byte order mark, which would hide its first certificate. */
    private static InputStream plain(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "The --index-ca file is over 4 MB. Give one with only the certificates.");
        }
        String text = new String(bytes, ISO_8859_1).replace("\0", "");
        return new ByteArrayInputStream(
                text.contains(BEGIN) ? text.replace(BEGIN, "\n" + BEGIN).getBytes(ISO_8859_1) : bytes);
    }
}
