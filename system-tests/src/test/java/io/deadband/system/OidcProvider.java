package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.embedded.Service;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.util.Base64;

/** Signs tokens as an OIDC provider would, with a key of its own. */
final class OidcProvider {
    private final KeyPair keys;

    OidcProvider() throws GeneralSecurityException {
        keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
    }

    Service trustedBy(Service service) {
        return service.with("QUARKUS_OIDC_TENANT_ENABLED", "true")
                .with("QUARKUS_OIDC_CLIENT_ID", "deadband")
                .with(
                        "QUARKUS_OIDC_PUBLIC_KEY",
                        Base64.getEncoder().encodeToString(keys.getPublic().getEncoded()));
    }

    String token(String group, long lifeSeconds) throws GeneralSecurityException {
        return token(group, lifeSeconds, "\"deadband\"");
    }

    /** Takes the audiences as the inside of a JSON array. */
    String token(String group, long lifeSeconds, String audiences) throws GeneralSecurityException {
        Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
        long now = Instant.now().getEpochSecond();
        String claims = "{\"sub\": \"tester\", \"iat\": %d, \"exp\": %d, \"groups\": [\"%s\"]%s}"
                .formatted(
                        now - 1000,
                        now + lifeSeconds,
                        group,
                        audiences.isEmpty() ? "" : ", \"aud\": [" + audiences + "]");
        String signed = base64.encodeToString("{\"alg\": \"RS256\"}".getBytes(UTF_8)) + "."
                + base64.encodeToString(claims.getBytes(UTF_8));
        Signature signature = Signature.getInstance("SHA256withRSA");
        signature.initSign(keys.getPrivate());
        signature.update(signed.getBytes(UTF_8));
        return signed + "." + base64.encodeToString(signature.sign());
    }
}
