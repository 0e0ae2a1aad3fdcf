package velour.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import velour.support.internal.SafePaths;

/** A file sent in a multipart form, held in memory within {@code server.max_body}. */
public final class Upload {
    private static final int LONGEST_NAME = 200;

    private final String name;
    private final String contentType;
    private final byte[] bytes;

    Upload(String name, String contentType, byte[] bytes) {
        this.name = safe(name);
        this.contentType = contentType;
        this.bytes = bytes;
    }

    /**
     * The sender's name for the file, made safe to store: never empty, hidden or a path, and with only letters, digits,
     * spaces and {@code . _ - ( )}. The extension is still the sender's choice.
     */
    public String name() {
        return name;
    }

    /** The type that the sender claims. */
    public String contentType() {
        return contentType;
    }

    public long size() {
        return bytes.length;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    /** Saves to a new file in the folder, which is made if need be. A name that is taken gets a number. */
    public Path saveIn(Path folder) throws IOException {
        Files.createDirectories(folder);
        int dot = name.indexOf('.') < 0 ? name.length() : name.lastIndexOf('.');
        for (int copy = 1; ; copy++) {
            String candidate = copy == 1 ? name : name.substring(0, dot) + "-" + copy + name.substring(dot);
            Path file = SafePaths.resolve(folder, candidate).orElseThrow();
            try {
                return Files.write(file, bytes, StandardOpenOption.CREATE_NEW);
            } catch (FileAlreadyExistsException taken) {
                // Try the next number.
            }
        }
    }

    private static String safe(String given) {
        String name = given.substring(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1);
        name = Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("[^\\p{L}\\p{M}\\p{N} ._()-]", "_");
        // The end of a long name is the part to keep, since it has the extension.
        while (name.getBytes(UTF_8).length > LONGEST_NAME) {
            name = name.substring(name.offsetByCodePoints(0, 1));
        }
        name = name.replaceAll("^[. -]+|[. ]+$", "");
        if (name.matches("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?")) {
            return "_" + name;
        }
        return name.isEmpty() ? "upload" : name;
    }
}
