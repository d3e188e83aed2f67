package io.deadband.operator.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Where the plant's broker is, and how to log in there. Neither its text nor a refusal shows the password.
 *
 * @param trust whose certificates count, or null for those of the JVM
 */
record BrokerAddress(
        String host,
        int port,
        boolean tls,
        @Nullable TrustManagerFactory trust,
        @Nullable String user,
        @Nullable String password) {

    private static final String URL = "DEADBAND_MQTT_URL";
    private static final String USER = "DEADBAND_MQTT_USER";
    private static final String PASSWORD = "DEADBAND_MQTT_PASSWORD";
    private static final String CA_FILE = "DEADBAND_MQTT_CA_FILE";

    /** {@link java.net.URI} takes no host with an underscore, which containers often have, and repeats its input when it fails. */
    private static final Pattern FORM = Pattern.compile(
            "(?<scheme>mqtts?|tcp|ssl)://(?:(?<user>[^:/]*)(?::(?<password>.*))?@)?(?<host>[\\w.-]+|\\[[0-9a-f:]+])(?::(?<port>[0-9]{1,5}))?/?",
            Pattern.CASE_INSENSITIVE);

    /** Throws an {@link IllegalArgumentException} that names the setting at fault. */
    static BrokerAddress of(Map<String, String> environment) {
        Function<String, Optional<String>> setting =
                name -> Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
        Matcher url = FORM.matcher(setting.apply(URL)
                .orElseThrow(() -> new IllegalArgumentException(URL + " is not set"))
                .strip());
        if (!url.matches()) {
            throw new IllegalArgumentException(URL + " must be mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS");
        }
        boolean tls = url.group("scheme").matches("(?i)mqtts|ssl");
        int port = Optional.ofNullable(url.group("port")).map(Integer::valueOf).orElse(tls ? 8883 : 1883);
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException(URL + " must have a port from 1 to 65535");
        }
        if (!tls && setting.apply(CA_FILE).isPresent()) {
            throw new IllegalArgumentException(CA_FILE + " is set, so " + URL + " must begin with mqtts://");
        }
        return new BrokerAddress(
                url.group("host"),
                port,
                tls,
                setting.apply(CA_FILE).map(BrokerAddress::trusting).orElse(null),
                setting.apply(USER).or(() -> decoded(url.group("user"))).orElse(null),
                setting.apply(PASSWORD).or(() -> decoded(url.group("password"))).orElse(null));
    }

    private static Optional<String> decoded(@Nullable String part) {
        if (part != null && part.matches(".*%(?!\\p{XDigit}{2}).*")) {
            throw new IllegalArgumentException(
                    URL + " has a % that begins no escape. Write it as %25, or use " + PASSWORD);
        }
        return Optional.ofNullable(part).map(text -> URLDecoder.decode(text.replace("+", "%2B"), UTF_8));
    }

    private static TrustManagerFactory trusting(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("ca-" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new GeneralSecurityException("it is empty");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return trust;
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalArgumentException(
                    CA_FILE + " must name a readable file of PEM certificates, which " + file + " is not", e);
        }
    }

    @Override
    public String toString() {
        return (tls ? "mqtts://" : "mqtt://") + host + ":" + port;
    }
}
