package velour.app.images;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import velour.content.Asset;

/** Decodes an image and encodes a smaller copy, which has pixels and nothing else. */
final class Shrinker {
    private static final float[] JPEG_QUALITIES = {0.82f, 0.65f, 0.45f};
    private static final int NARROWEST_DECODED = 1200;
    private static final int WEBP_BYTES_PER_PIXEL = 14;

    static {
        // Or else, where there seems to be a display, ImageIO loads the libraries of the window system.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    private Shrinker() {}

    /** Empty if the copy would have no fewer bytes than the original. */
    static byte[] shrink(Asset original, ImageHeader header, int width, Workroom room) throws IOException {
        // Skipping pixels saves time and memory, but brings moiré, so twice the width or more is decoded where that
        // fits.
        int step = Math.max(1, header.width() / Math.max(2 * width, NARROWEST_DECODED));
        while (memory(original, header, width, step) > room.size() && header.width() / (step + 1) >= width) {
            step++;
        }
        int chosen = step;
        return room.run(memory(original, header, width, step), () -> {
            BufferedImage copy = Resampler.upright(decode(original, header, chosen), header, width);
            byte[] bytes =
                    header.typeOfCopies().equals("png") ? encode(copy, "png", 0.2f) : jpeg(copy, original.size());
            return bytes.length < original.size() ? bytes : CopyStore.NONE;
        });
    }

    /** The stream keeps the file's bytes, a database has given them once more, and the copy is there as pixels and encoded. */
    private static long memory(Asset original, ImageHeader header, int width, int step) {
        long pixels = (long) header.width() * header.height();
        long decoded = switch (header.format()) {
            case JPEG -> 3 * pixels / step / step;
            case WEBP -> WEBP_BYTES_PER_PIXEL * pixels;
            default -> 8 * pixels / step / step;
        };
        return (original.file() == null ? 2 : 1) * original.size() + decoded + 6L * width * header.heightAt(width);
    }

    private static BufferedImage decode(Asset original, ImageHeader header, int step) throws IOException {
        ImageReader reader = header.format() == ImageHeader.Format.WEBP
                ? new WebPImageReaderSpi().createReaderInstance()
                : ImageIO.getImageReadersByFormatName(header.format().name()).next();
        // ImageIO's own choice of stream would write a temporary file.
        try (InputStream in = original.open();
                ImageInputStream stream = new MemoryCacheImageInputStream(in)) {
            List<String> warnings = new ArrayList<>();
            reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
            reader.setInput(stream, true, true);
            if ((long) reader.getWidth(0) * reader.getHeight(0) != (long) header.width() * header.height()) {
                throw new IOException("it gives two sizes");
            }
            ImageReadParam how = reader.getDefaultReadParam();
            // The WebP reader holds the whole image in any case.
            if (header.format() != ImageHeader.Format.WEBP) {
                how.setSourceSubsampling(step, step, 0, 0);
            }
            BufferedImage image = reader.read(0, how);
            // The JPEG reader fills what is missing with grey, and only warns.
            if (warnings.stream().anyMatch(warning -> warning.matches("(?is).*(truncated|premature end).*"))) {
                throw new IOException("it is cut short");
            }
            return image;
        } finally {
            reader.dispose();
        }
    }

    private static byte[] jpeg(BufferedImage image, long tooMany) throws IOException {
        byte[] bytes = CopyStore.NONE;
        for (int i = 0; i < JPEG_QUALITIES.length && (i == 0 || bytes.length >= tooMany); i++) {
            bytes = encode(image, "jpeg", JPEG_QUALITIES[i]);
        }
        return bytes;
    }

    /** For a PNG, a lower quality is only more effort. */
    private static byte[] encode(BufferedImage image, String format, float quality) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageWriteParam how = writer.getDefaultWriteParam();
            how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            how.setCompressionQuality(quality);
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), how);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
