package io.deadband.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The folder that results go to. */
record OutFolder(Path path) {
    /** Makes the folder at once, so that a bad one is refused before any work is done. */
    static OutFolder make(Path path) throws IOException {
        if (!Files.isWritable(Files.createDirectories(path))) {
            throw new AccessDeniedException(path.toString());
        }
        return new OutFolder(path);
    }

    /** A reader sees the whole file or the one before it, never a part. */
    void write(String name, byte[] content) throws IOException {
        Path draft = Files.write(path.resolve("." + name + ".draft"), content);
        Files.move(draft, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
}
