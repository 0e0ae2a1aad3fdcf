package velour.support.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import velour.support.VelourException;

/** The one place where bytes that people saved become text. */
public final class Text {
    /** {@code legacy} says that the bytes were not Unicode and were read as Windows-1252. */
    public record Decoded(String text, boolean legacy) {}

    private Text() {}

    /** Reads UTF-8, UTF-16 and Windows-1252, drops a byte-order mark, and turns CRLF and CR into LF. */
    public static Decoded decode(byte[] bytes) {
        Charset charset = charsetOf(bytes);
        String text = new String(bytes, charset);
        boolean legacy = charset.equals(UTF_8) && text.indexOf('\uFFFD') >= 0 && !isUtf8(bytes);
        if (legacy) {
            int skip = text.startsWith("\uFEFF") ? 3 : 0;
            text = new String(bytes, skip, bytes.length - skip, Charset.forName("windows-1252"));
        }
        int start = 0;
        while (text.startsWith("\uFEFF", start)) {
            start++;
        }
        text = text.substring(start);
        if (text.indexOf('\r') >= 0) {
            text = text.replace("\r\n", "\n").replace('\r', '\n');
        }
        return new Decoded(text, legacy);
    }

    /** Decodes a file's bytes, and warns under its name if their encoding had to be guessed. */
    public static String read(byte[] bytes, String name) {
        Decoded decoded = decode(bytes);
        if (decoded.legacy()) {
            LoggerFactory.getLogger(Text.class)
                    .warn("{} is not UTF-8, so it is read as Windows-1252. Save it as UTF-8.", name);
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

    // With no mark, UTF-16 gives itself away by the zero halves of its first two characters.
    private static Charset charsetOf(byte[] b) {
        if (b.length < 2) {
            return UTF_8;
        }
        boolean four = b.length >= 4;
        if ((b[0] == (byte) 0xFF && b[1] == (byte) 0xFE) || (four && b[0] != 0 && b[1] == 0 && b[3] == 0)) {
            return UTF_16LE;
        }
        if ((b[0] == (byte) 0xFE && b[1] == (byte) 0xFF) || (four && b[1] != 0 && b[0] == 0 && b[2] == 0)) {
            return UTF_16BE;
        }
        return UTF_8;
    }

    private static boolean isUtf8(byte[] bytes) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
