package velour.app.admin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;

/** Pictures with a position in them, as a phone makes them. */
final class Photos {
    /** Stands where the three fractions of the latitude do, so that it is easy to look for. */
    static final String LATITUDE = "latitude-of-24-bytes-xyz";

    static final String XMP = "<x exif:GPSLatitude=\"51,30.123N\"><exif:GPSLongitude>0,7.456W</exif:GPSLongitude></x>";

    private Photos() {}

    /** Has the orientation 6. */
    static byte[] exif(ByteOrder order) {
        ByteBuffer tiff = ByteBuffer.allocate(80).order(order);
        tiff.put((order == ByteOrder.BIG_ENDIAN ? "MM" : "II").getBytes(ISO_8859_1))
                .putShort((short) 42)
                .putInt(8);
        tiff.putShort((short) 2);
        tiff.putShort((short) 0x112)
                .putShort((short) 3)
                .putInt(1)
                .putShort((short) 6)
                .putShort((short) 0);
        tiff.putShort((short) 0x8825).putShort((short) 4).putInt(1).putInt(38).putInt(0);
        tiff.putShort((short) 1)
                .putShort((short) 2)
                .putShort((short) 5)
                .putInt(3)
                .putInt(56)
                .putInt(0);
        return tiff.put(LATITUDE.getBytes(ISO_8859_1)).array();
    }

    static byte[] jpeg() throws IOException {
        String plain = picture("jpg");
        String marks = segment("Exif\0\0" + text(exif(ByteOrder.BIG_ENDIAN)))
                + segment("http://ns.adobe.com/xap/1.0/\0" + XMP);
        return (plain.substring(0, 20) + marks + plain.substring(20)).getBytes(ISO_8859_1);
    }

    static byte[] png() throws IOException {
        String plain = picture("png");
        String marks =
                chunk("eXIf" + text(exif(ByteOrder.LITTLE_ENDIAN))) + chunk("iTXtXML:com.adobe.xmp\0\0\0\0\0" + XMP);
        return (plain.substring(0, 33) + marks + plain.substring(33)).getBytes(ISO_8859_1);
    }

    static String chunk(String typeAndData) {
        byte[] bytes = typeAndData.getBytes(ISO_8859_1);
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return text(ByteBuffer.allocate(bytes.length + 8)
                .putInt(bytes.length - 4)
                .put(bytes)
                .putInt((int) checksum.getValue())
                .array());
    }

    static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    private static String segment(String data) {
        return "\u00ff\u00e1\0" + (char) (data.length() + 2) + data;
    }

    private static String picture(String format) throws IOException {
        BufferedImage image = new BufferedImage(240, 240, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 240 * 240; i++) {
            image.setRGB(i % 240, i / 240, (i % 240) << 16 | 0x9000 | i / 240);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, format, out);
        return text(out.toByteArray());
    }
}
