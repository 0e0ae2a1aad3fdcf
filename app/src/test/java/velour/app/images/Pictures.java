package velour.app.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Random;
import javax.imageio.ImageIO;

/** Makes and reads image files for tests. */
final class Pictures {
    private Pictures() {}

    /** One colour with some noise, so that a smaller copy has fewer bytes. */
    static byte[] of(String format, int width, int height) throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Random random = new Random(1);
        for (int y = 0; y < height; y++) {
            image.setRGB(
                    0,
                    y,
                    width,
                    1,
                    random.ints(width)
                            .map(noise -> 0xc04020 | (noise & 0x1f1f1f))
                            .toArray(),
                    0,
                    width);
        }
        return bytes(image, format);
    }

    static byte[] bytes(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        assertThat(ImageIO.write(image, format, bytes)).isTrue();
        return bytes.toByteArray();
    }

    static BufferedImage read(byte[] bytes) throws IOException {
        return Objects.requireNonNull(ImageIO.read(new ByteArrayInputStream(bytes)));
    }

    /** One of the few files that the JDK cannot write. Each is 90 by 60 pixels. */
    static byte[] sample(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Pictures.class.getResourceAsStream(name))) {
            return in.readAllBytes();
        }
    }
}
