package velour.support.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import velour.support.VelourException;

/** The one place where bytes that people saved become text. */
public final class Text {

    private Text() {}

    /** Reads UTF-8, UTF-16 and Windows-1252. See {@link Decoding#text}. */
    public static Decoding decode(byte[] bytes) {
        return Decoding.of(bytes, Decoding.WESTERN);
    }

    /** Decodes a file's bytes, and warns under its name if their encoding had to be guessed. */
    public static String read(byte[] bytes, String name) {
        Decoding decoded = decode(bytes);
        if (decoded.faultLine() > 0) {
            LoggerFactory.getLogger(Text.class).warn("{} Save it as UTF-8.", decoded.fault(name));
        }
        return decoded.text();
    }

    /** Reads a whole file in that way, or says why it cannot. */
    public static String read(Path file) {
        try {
            return read(Files.readAllBytes(file), file.toString());
        } catch (IOException e) {
            throw new VelourException("Cannot read " + file + ": " + reason(e) + ".", e);
        }
    }

    /** Why a file operation failed, in words and without the path. */
    public static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof NoSuchFileException) {
            return "there is no such file";
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return reason == null ? e.getClass().getSimpleName() : reason;
    }

    /** Makes text safe in an HTML element or a quoted attribute. */
    public static String escapeHtml(String text) {
        StringBuilder out = null;
        int done = 0;
        for (int i = 0; i < text.length(); i++) {
            String entity = switch (text.charAt(i)) {
                case '&' -> "&amp;";
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                case '"' -> "&quot;";
                case '\'' -> "&#39;";
                default -> null;
            };
            if (entity != null) {
                out = out == null ? new StringBuilder(text.length() + 16) : out;
                out.append(text, done, i).append(entity);
                done = i + 1;
            }
        }
        return out == null ? text : out.append(text, done, text.length()).toString();
    }
}
