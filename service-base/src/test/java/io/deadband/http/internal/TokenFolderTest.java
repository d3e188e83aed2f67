package io.deadband.http.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TokenFolderTest {
    private static final Instant NOON = Instant.parse("2026-04-01T12:00:00Z");

    @TempDir
    Path folder;

    private TokenFolder with(String id, String text) throws IOException {
        Files.writeString(folder.resolve(id), text);
        return TokenFolder.read(folder);
    }

    @Test
    void eachLineIsATokenHoweverAnEditorSavedIt() throws IOException {
        TokenFolder tokens = with("acme", "\uFEFF old \r\n\r\nnew\r\n");

        assertThat(Stream.of("old", "new").map(tokens::holderOf)).containsOnly(Optional.of("acme"));
        assertThat(Stream.of("", " old ", "ol").map(tokens::holderOf)).containsOnly(Optional.empty());
        assertThat(tokens.problems()).isEmpty();
    }

    @Test
    void whatIsDoubtfulOpensNothingAndIsNamedWithoutItsToken() throws IOException {
        with("acme", "s3cret");
        with("acme.bak", "stale");
        with("spaced", "two words");
        Files.writeString(folder.resolve("wide"), "token", StandardCharsets.UTF_16);
        TokenFolder tokens = with("rival", "s3cret\nown");

        assertThat(Stream.of("s3cret", "stale", "two words", "two", "token").map(tokens::holderOf))
                .containsOnly(Optional.empty());
        assertThat(tokens.holderOf("own")).contains("rival");
        assertThat(tokens.problems())
                .hasSize(3)
                .contains("acme and rival have the same token, so it opens nothing")
                .noneMatch(problem -> problem.contains("s3cret"));
        assertThat(TokenFolder.read(folder.resolve("missing")).size()).isZero();
    }

    @Test
    void anAccessTokenEndsAtItsExpiryOrWithItsSecret() throws IOException {
        with("rival", "other");
        TokenFolder tokens = with("acme", "secret");
        String access = TokenFolder.accessToken("acme", "secret", NOON);

        assertThat(tokens.bearerOf(access, NOON.minusSeconds(1))).contains("acme");
        assertThat(tokens.bearerOf(access, NOON)).isEmpty();
        assertThat(tokens.bearerOf(access.replace("acme.", "acme.9"), NOON)).isEmpty();
        assertThat(tokens.bearerOf(TokenFolder.accessToken("acme", "other", NOON), NOON.minusSeconds(1)))
                .isEmpty();
        assertThat(with("acme", "changed").bearerOf(access, NOON.minusSeconds(1)))
                .isEmpty();
    }
}
