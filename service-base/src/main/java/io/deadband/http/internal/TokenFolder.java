package io.deadband.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** One reading of the folder of tokens. Whatever cannot be read opens nothing. */
final class TokenFolder {
    static final TokenFolder EMPTY = new TokenFolder(Map.of(), List.of());

    private static final Pattern ID = Pattern.compile("[\\w-]{1,63}");
    private static final Pattern TOKEN = Pattern.compile("\\p{Graph}{1,1000}");
    private static final Pattern ACCESS_TOKEN = Pattern.compile("([\\w-]{1,63})\\.([0-9]{1,12})\\.[0-9a-f]{64}");
    private static final String SIGNATURE = "HmacSHA256";

    private final Map<String, List<String>> byHolder;
    private final List<String> problems;

    /** Keyed by a hash, so that the time of a lookup tells nothing of a token. */
    private final Map<String, String> holders = new HashMap<>();

    private TokenFolder(Map<String, List<String>> byHolder, List<String> problems) {
        this.byHolder = byHolder;
        this.problems = new ArrayList<>(problems);
        Set<String> shared = new HashSet<>();
        byHolder.forEach((id, tokens) -> tokens.forEach(token -> {
            String other = holders.put(Json.digest(token), id);
            if (other != null && !other.equals(id)) {
                shared.add(Json.digest(token));
                this.problems.add(other + " and " + id + " have the same token, so it opens nothing");
            }
        }));
        holders.keySet().removeAll(shared);
    }

    static TokenFolder read(Path folder) {
        Map<String, List<String>> tokens = new TreeMap<>();
        List<String> problems = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> ID.matcher(nameOf(file)).matches())
                    .forEach(file -> tokens.put(nameOf(file), tokensIn(file, problems)));
        } catch (NoSuchFileException e) {
            return EMPTY;
        } catch (IOException | UncheckedIOException e) {
            problems.add("the aggregators' tokens cannot be listed: " + e);
        }
        return new TokenFolder(tokens, problems);
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static List<String> tokensIn(Path file, List<String> problems) {
        try {
            List<String> lines = Files.readString(file)
                    .replace("\uFEFF", "")
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
            if (lines.stream().allMatch(TOKEN.asMatchPredicate())) {
                return lines;
            }
            problems.add(file + " opens nothing: each line must be one token, in ASCII and with no space");
        } catch (IOException e) {
            problems.add(file + " opens nothing, since it cannot be read as UTF-8 text: " + e);
        }
        return List.of();
    }

    int size() {
        return byHolder.size();
    }

    List<String> problems() {
        return problems;
    }

    Optional<String> holderOf(String token) {
        return Optional.ofNullable(holders.get(Json.digest(token)));
    }

    /** {@code id.expiry.signature}, signed with the holder's token. Every replica can check it, and none has to keep it. */
    static String accessToken(String id, String token, Instant expiry) {
        String claim = id + "." + expiry.getEpochSecond();
        try {
            Mac mac = Mac.getInstance(SIGNATURE);
            mac.init(new SecretKeySpec(token.getBytes(UTF_8), SIGNATURE));
            return claim + "." + HexFormat.of().formatHex(mac.doFinal(claim.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    Optional<String> bearerOf(String accessToken, Instant now) {
        Matcher parts = ACCESS_TOKEN.matcher(accessToken);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String id = parts.group(1);
        Instant expiry = Instant.ofEpochSecond(Long.parseLong(parts.group(2)));
        return byHolder.getOrDefault(id, List.of()).stream()
                .filter(token -> now.isBefore(expiry)
                        && MessageDigest.isEqual(
                                accessToken(id, token, expiry).getBytes(UTF_8), accessToken.getBytes(UTF_8)))
                .findAny()
                .flatMap(this::holderOf);
    }
}
