package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.embedded.Ports;
import io.deadband.embedded.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Map;

/** A real MQTT broker on loopback, which keeps nothing over a restart. The market's port has TLS, and both need a login. */
final class Mosquitto implements Server.Kind {

    static final String USER = "market";

    /** Quarkus would take it for an expression. */
    static final String PASSWORD = "pass${word}";

    final int plainPort = Ports.free();
    private final int tlsPort = Ports.free();
    private final Path folder;

    Mosquitto(Path folder) throws IOException, GeneralSecurityException {
        this.folder = Files.createDirectories(folder);
        LoopbackCertificate certificate = LoopbackCertificate.make(folder.resolve("keys.p12"));
        Files.writeString(folder.resolve("certificate.pem"), certificate.certificate());
        Files.writeString(folder.resolve("key.pem"), certificate.key());
        Files.writeString(folder.resolve("passwords"), USER + ":" + hashed(PASSWORD) + "\n");
        Files.writeString(
                folder.resolve("mosquitto.conf"), """
                user %s
                password_file passwords
                listener %d 127.0.0.1
                listener %d 127.0.0.1
                certfile certificate.pem
                keyfile key.pem
                """.formatted(System.getProperty("user.name"), plainPort, tlsPort));
    }

    /** As a password file has it: a salt, and the SHA-512 of the password and that salt. */
    private static String hashed(String password) throws GeneralSecurityException {
        String salt = "twelve bytes";
        Base64.Encoder base64 = Base64.getEncoder();
        return "$6$" + base64.encodeToString(salt.getBytes(UTF_8)) + "$"
                + base64.encodeToString(MessageDigest.getInstance("SHA-512").digest((password + salt).getBytes(UTF_8)));
    }

    /** Those of pricing-service. */
    Map<String, String> settings() {
        return Map.of(
                "DEADBAND_MQTT_URL",
                "mqtts://127.0.0.1:" + tlsPort,
                "DEADBAND_MQTT_USER",
                USER,
                "DEADBAND_MQTT_PASSWORD",
                PASSWORD,
                "DEADBAND_MQTT_CA_FILE",
                folder.resolve("certificate.pem").toString());
    }

    @Override
    public ProcessBuilder command() {
        return Tool.command("mosquitto", "-c", "mosquitto.conf").directory(folder.toFile());
    }

    @Override
    public boolean isReady() {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), plainPort)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }
}
