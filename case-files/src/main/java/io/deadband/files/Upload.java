package io.deadband.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * The bytes of a user's file, from a disk or a request.
 *
 * @param name what messages call it; the format is told from the content alone
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on and never compared; a copy would double a large file.
public record Upload(String name, byte[] content) {

    public Upload {
        if (content.length > Limits.FILE_BYTES) {
            throw new InputException(name + ": " + Limits.passed(Limits.FILE_BYTES / Limits.MIB, "MiB"));
        }
    }

    public static Upload of(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new Upload(file.toString(), in.readNBytes(Limits.FILE_BYTES + 1));
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": there is no such file");
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": you have no permission to read it");
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + e.getMessage());
        }
    }
}
