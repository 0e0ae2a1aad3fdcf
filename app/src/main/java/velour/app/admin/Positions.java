package velour.app.admin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * Removes the GPS position from a picture or a film. It is overwritten where it stands, so no offset in the file moves,
 * nothing is encoded again, and the orientation stays. JPEG, PNG, WebP, TIFF, HEIC and AVIF all hold the same Exif and
 * XMP, which are found by their own marks, also in the further pictures and films that phones append.
 */
final class Positions {
    private static final String PNG = "\u0089PNG\r\n\u001a\n";
    private static final String MATROSKA = "\u001aE\u00df\u00a3";
    /** Boxes that cannot be mended in place: a film's named location, and the compressed metadata of JPEG XL. */
    private static final Pattern BOXES = Pattern.compile("loci\u0000{4}|brob(?:Exif|xml )");

    private static final Pattern TIFF = Pattern.compile("II\\*\u0000|MM\u0000\\*");
    private static final Pattern XMP = Pattern.compile(
            "(?i):(?:GPS\\w{1,40}+|Latitude|Longt?itude)(?:\\s*+=\\s*+(?:\"([^\"<]{0,200}+)\"|'([^'<]{0,200}+)')|>([^<]{1,200}+)(?=</))");

    /** ISO 6709, as films have it. */
    private static final Pattern COORDINATES =
            Pattern.compile("[+-]\\d{2}\\.\\d{2,12}+[+-]\\d{3}\\.\\d{2,12}+[+\\d.-]{0,16}+/");

    private static final Pattern PACKED_METADATA =
            Pattern.compile("(?:tEXt|zTXt|iTXt)(?:XML:com\\.adobe\\.xmp|Raw profile type|exif:GPS)");
    private static final int GPS_POINTER = 0x8825;
    private static final int LAST_GPS_TAG = 0x20;
    private static final int ENTRY = 12;
    private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4};

    private Positions() {}

    static byte[] removeFrom(byte[] file) {
        // One character a byte, so that positions in the text are positions in the file.
        String text = new String(file, ISO_8859_1);
        if (text.startsWith("PK") || text.startsWith("%PDF")) {
            // A change would break the checksums of a document that is an archive, and the signature of a PDF.
            return file;
        }
        byte[] bytes = file.clone();
        TIFF.matcher(text)
                .results()
                .forEach(mark -> fromExif(ByteBuffer.wrap(bytes, mark.start(), bytes.length - mark.start())
                        .slice()));
        for (Matcher value = XMP.matcher(text); value.find(); ) {
            int group = value.group(1) != null ? 1 : value.group(2) != null ? 2 : 3;
            Arrays.fill(bytes, value.start(group), value.end(group), (byte) ' ');
        }
        if (text.contains("ftyp") || text.contains("moov") || text.startsWith(MATROSKA)) {
            fromContainer(text, bytes);
        }
        return text.startsWith(PNG) ? mendPng(text, bytes) : bytes;
    }

    private static void fromExif(ByteBuffer tiff) {
        tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int first = tiff.limit() < 8 ? -1 : tiff.getInt(4);
        for (int i = 0; i < entries(tiff, first); i++) {
            int entry = first + 2 + i * ENTRY;
            int type = tiff.getShort(entry + 2);
            if (Short.toUnsignedInt(tiff.getShort(entry)) == GPS_POINTER
                    && (type == 4 || type == 13)
                    && tiff.getInt(entry + 4) == 1) {
                emptyDirectory(tiff, tiff.getInt(entry + 8));
            }
        }
    }

    private static void emptyDirectory(ByteBuffer tiff, int directory) {
        int entries = entries(tiff, directory);
        for (int i = 0; i < entries; i++) {
            int entry = directory + 2 + i * ENTRY;
            int type = Short.toUnsignedInt(tiff.getShort(entry + 2));
            long size =
                    type < TYPE_SIZES.length ? TYPE_SIZES[type] * Integer.toUnsignedLong(tiff.getInt(entry + 4)) : 0;
            if (size > 4 && size < 1024 && Short.toUnsignedInt(tiff.getShort(entry)) <= LAST_GPS_TAG) {
                zero(tiff, tiff.getInt(entry + 8), (int) size);
            }
        }
        zero(tiff, directory, entries == 0 ? 0 : 2 + entries * ENTRY);
    }

    /** Of a directory, as far as they lie within the file. */
    private static int entries(ByteBuffer tiff, int directory) {
        return directory < 8 || directory > tiff.limit() - 2
                ? 0
                : Math.min(
                        Math.min(Short.toUnsignedInt(tiff.getShort(directory)), 512),
                        (tiff.limit() - directory - 2) / ENTRY);
    }

    private static void zero(ByteBuffer tiff, int from, int length) {
        if (from >= 8 && from <= tiff.limit() - length) {
            tiff.put(from, new byte[length]);
        }
    }

    private static void fromContainer(String text, byte[] bytes) {
        COORDINATES.matcher(text).results().forEach(found -> {
            for (int at = found.start(); at < found.end(); at++) {
                bytes[at] = Character.isDigit(text.charAt(at)) ? (byte) '0' : bytes[at];
            }
        });
        for (Matcher box = BOXES.matcher(text); box.find(); ) {
            int at = box.start();
            int size = at < 4 ? 0 : ByteBuffer.wrap(bytes).getInt(at - 4);
            if (size > 12 && size < 1 << 20 && at - 4 + size <= bytes.length) {
                Arrays.fill(bytes, at, at - 4 + size, (byte) 0);
                System.arraycopy("free".getBytes(ISO_8859_1), 0, bytes, at, 4);
            }
        }
    }

    /** Drops the chunks in which metadata may be compressed, and gives those that changed their checksum again. */
    private static byte[] mendPng(String text, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        int at = PNG.length();
        out.write(bytes, 0, at);
        while (at + 12 <= bytes.length && in.getInt(at) >= 0 && in.getInt(at) <= bytes.length - at - 12) {
            int length = in.getInt(at);
            if (!PACKED_METADATA.matcher(text).region(at + 4, at + 8 + length).lookingAt()) {
                CRC32 checksum = new CRC32();
                checksum.update(bytes, at + 4, length + 4);
                in.putInt(at + 8 + length, (int) checksum.getValue());
                out.write(bytes, at, length + 12);
            }
            at += length + 12;
        }
        out.write(bytes, at, bytes.length - at);
        return out.toByteArray();
    }
}
