package io.deadband.system;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;

/** A new self-signed certificate for 127.0.0.1, and its key, as PEM. */
record LoopbackCertificate(String certificate, String key) {

    static LoopbackCertificate make(Path file) throws IOException, GeneralSecurityException {
        String password = "throwaway";
        Tool.output(
                Path.of(System.getProperty("java.home"), "bin", "keytool"),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-alias",
                "test",
                "-keystore",
                file,
                "-storepass",
                password);
        KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
        return new LoopbackCertificate(
                pem("CERTIFICATE", store.getCertificate("test").getEncoded()),
                pem("PRIVATE KEY", store.getKey("test", password.toCharArray()).getEncoded()));
    }

    private static String pem(String type, byte[] der) {
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                .formatted(type, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der), type);
    }
}
