package velour.app.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * What the start of an image file says. It is read here and not by ImageIO, which knows no orientation, and whose
 * native libraries a page should not have to wait for.
 *
 * @param width as it is shown, upright; 0 if the file is broken, or of another format
 * @param orientation EXIF's number, from 1 to 8
 */
record ImageHeader(Format format, int width, int height, int orientation, boolean animated, boolean transparent) {
    static final ImageHeader UNKNOWN = new ImageHeader(Format.GIF, 0, 0, 1, false, false);

    private static final long MOST_PIXELS = 100_000_000;
    private static final int MOST_SEGMENTS = 10_000;
    private static final int LONGEST_EXIF = 65_535;

    enum Format {
        JPEG,
        PNG,
        GIF,
        WEBP
    }

    /** By the bytes, whatever the file is called. */
    static ImageHeader read(InputStream file) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(file));
        try {
            ImageHeader header = switch (in.readUnsignedShort()) {
                case 0xffd8 -> jpeg(in);
                case 0x8950 -> png(in);
                case 0x4749 -> gif(in);
                case 0x5249 -> webp(in);
                default -> UNKNOWN;
            };
            return header.width > 0 && header.height > 0 ? header : UNKNOWN;
        } catch (EOFException | IndexOutOfBoundsException e) {
            return UNKNOWN;
        }
    }

    /** A GIF is seldom still, and seldom smaller for being scaled. */
    boolean canBeCopied() {
        return format != Format.GIF && !animated && (long) width * height <= MOST_PIXELS;
    }

    /** Whether the file's rows are the image's columns. */
    boolean isTurned() {
        return orientation >= 5;
    }

    int heightAt(int shownWidth) {
        return (int) Math.max(1, Math.round((double) height * shownWidth / width));
    }

    /** The JDK cannot write WebP. */
    String typeOfCopies() {
        return format == Format.PNG || transparent ? "png" : "jpg";
    }

    /** Of the name of a copy. */
    String ending(int copyWidth) {
        return copyWidth + "w." + typeOfCopies();
    }

    private static ImageHeader stored(Format format, int width, int height, int orientation, boolean animated) {
        boolean turned = orientation >= 5;
        return new ImageHeader(format, turned ? height : width, turned ? width : height, orientation, animated, false);
    }

    private static ImageHeader jpeg(DataInputStream in) throws IOException {
        int orientation = 0;
        for (int i = 0; i < MOST_SEGMENTS && in.readUnsignedByte() == 0xff; i++) {
            int marker = in.readUnsignedByte();
            while (marker == 0xff) {
                marker = in.readUnsignedByte();
            }
            int length = Math.max(0, in.readUnsignedShort() - 2);
            if (marker >> 4 == 0xc && marker != 0xc4 && marker != 0xc8 && marker != 0xcc) {
                ByteBuffer frame = next(in, 5);
                return stored(Format.JPEG, frame.getChar(3), frame.getChar(1), Math.max(1, orientation), false);
            } else if (marker == 0xe1 && orientation == 0) {
                ByteBuffer segment = next(in, length);
                orientation = has(segment, 0, "Exif\0") ? orientation(segment, 6) : 0;
            } else {
                in.skipNBytes(length);
            }
        }
        return UNKNOWN;
    }

    private static ImageHeader png(DataInputStream in) throws IOException {
        ByteBuffer start = next(in, 31);
        int orientation = 1;
        boolean animated = false;
        for (int i = 0; i < MOST_SEGMENTS && has(start, 10, "IHDR"); i++) {
            long length = Integer.toUnsignedLong(in.readInt());
            ByteBuffer type = next(in, 4);
            if (has(type, 0, "IDAT")) {
                return stored(Format.PNG, start.getInt(14), start.getInt(18), orientation, animated);
            } else if (has(type, 0, "eXIf") && length <= LONGEST_EXIF) {
                orientation = orientation(next(in, (int) length), 0);
                length = 0;
            }
            animated |= has(type, 0, "acTL");
            in.skipNBytes(length + 4);
        }
        return UNKNOWN;
    }

    private static ImageHeader gif(DataInputStream in) throws IOException {
        ByteBuffer start = next(in, 8).order(ByteOrder.LITTLE_ENDIAN);
        return has(start, 0, "F8") ? stored(Format.GIF, start.getChar(4), start.getChar(6), 1, false) : UNKNOWN;
    }

    private static ImageHeader webp(DataInputStream in) throws IOException {
        ByteBuffer start = next(in, 28).order(ByteOrder.LITTLE_ENDIAN);
        if (has(start, 6, "WEBPVP8X")) {
            int flags = start.get(18);
            return new ImageHeader(
                    Format.WEBP,
                    (start.getInt(21) >>> 8) + 1,
                    (start.getInt(24) >>> 8) + 1,
                    1,
                    (flags & 2) != 0,
                    (flags & 16) != 0);
        } else if (has(start, 6, "WEBPVP8L")) {
            int bits = start.getInt(19);
            return new ImageHeader(
                    Format.WEBP, (bits & 0x3fff) + 1, (bits >> 14 & 0x3fff) + 1, 1, false, (bits >> 28 & 1) != 0);
        }
        return has(start, 6, "WEBPVP8 ")
                ? stored(Format.WEBP, start.getChar(24) & 0x3fff, start.getChar(26) & 0x3fff, 1, false)
                : UNKNOWN;
    }

    /** EXIF that cannot be read is ignored, as browsers do. */
    private static int orientation(ByteBuffer exif, int start) {
        try {
            exif.order(has(exif, start, "II") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            int directory = start + exif.getInt(start + 4);
            for (int i = 0; i < exif.getChar(directory); i++) {
                int entry = directory + 2 + 12 * i;
                if (exif.getChar(entry) == 0x112) {
                    int value = exif.getChar(entry + 8);
                    return value >= 1 && value <= 8 ? value : 1;
                }
            }
            return 1;
        } catch (IndexOutOfBoundsException e) {
            return 1;
        }
    }

    private static ByteBuffer next(DataInputStream in, int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    private static boolean has(ByteBuffer bytes, int at, String text) {
        return at + text.length() <= bytes.limit()
                && bytes.slice(at, text.length()).equals(ISO_8859_1.encode(text));
    }
}
