package io.deadband.files.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.files.Problems;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;

/**
 * The text of a file, whatever program saved it.
 *
 * @param guessed whether the file is in a code page, so that only its ASCII characters are certain
 */
public record Decoded(String text, boolean guessed) {
    private static final Pattern CODE_FENCE = Pattern.compile("^```\\w*+ *+$", Pattern.MULTILINE);

    /** UTF-32LE begins like UTF-16LE, so it comes first. */
    private static final ByteOrderMark[] MARKS = {
        ByteOrderMark.UTF_32LE,
        ByteOrderMark.UTF_32BE,
        ByteOrderMark.UTF_16LE,
        ByteOrderMark.UTF_16BE,
        ByteOrderMark.UTF_8
    };

    public static Decoded of(byte[] bytes, Problems problems) {
        Optional<String> unicode = unicode(bytes);
        String text = unicode.orElseGet(() -> codePage(bytes));
        if (text.indexOf('\0') >= 0) {
            throw problems.fatal("", "is not a text file, or is damaged");
        }
        if (text.isBlank()) {
            throw problems.fatal("", "is empty");
        }
        text = text.replace("\uFEFF", "").replace('\u00A0', ' ');
        return new Decoded(text.contains("```") ? CODE_FENCE.matcher(text).replaceAll("") : text, unicode.isEmpty());
    }

    private static Optional<String> unicode(byte[] bytes) {
        for (ByteOrderMark mark : MARKS) {
            if (startsWith(bytes, mark.getBytes())) {
                return strictly(bytes, Charset.forName(mark.getCharsetName()));
            }
        }
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return strictly(bytes, bytes[0] == 0 ? UTF_16BE : UTF_16LE);
        }
        return strictly(bytes, UTF_8);
    }

    /** Chinese text has its high bytes in pairs, while Western accents stand alone among ASCII letters. */
    private static String codePage(byte[] bytes) {
        int alone = 0;
        int paired = 0;
        for (int i = 0; i < bytes.length; i++) {
            boolean besideAnother = (i > 0 && bytes[i - 1] < 0) || (i + 1 < bytes.length && bytes[i + 1] < 0);
            if (bytes[i] < 0 && besideAnother) {
                paired++;
            } else if (bytes[i] < 0) {
                alone++;
            }
        }
        int start = startsWith(bytes, ByteOrderMark.UTF_8.getBytes()) ? ByteOrderMark.UTF_8.length() : 0;
        Optional<String> chinese =
                start == 0 && paired > alone ? strictly(bytes, Charset.forName("GB18030")) : Optional.empty();
        return chinese.orElseGet(() -> new String(bytes, start, bytes.length - start, Charset.forName("windows-1252")));
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** Whether a file begins with the bytes that mark an encoding or a format. */
    public static boolean startsWith(byte[] bytes, byte[] mark) {
        return bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
    }
}
