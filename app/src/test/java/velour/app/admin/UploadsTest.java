package velour.app.admin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static velour.app.admin.Desk.ok;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.PublicData;
import velour.testing.TestApp;

class UploadsTest {
    @TempDir
    Path site;

    @Test
    void aFileIsStoredBesideThePageUnderAFreeName() throws IOException {
        try (TestApp app = Desk.site(site).file("content/blog/a.md", "A").boot()) {
            Desk kim = new Desk(app, "kim", "editor");
            assertThat(ok(kim.upload("blog/a.md", "My Pot (1).JPG", Photos.jpeg()))
                            .get("source")
                            .asText())
                    .isEqualTo("blog/my-pot-1.jpg");
            assertThat(ok(kim.upload("blog/a.md", "../My Pot (1).jpg", Photos.jpeg()))
                            .get("source")
                            .asText())
                    .isEqualTo("blog/my-pot-1-2.jpg");
            assertThat(Photos.text(app.get("/blog/my-pot-1.jpg").bytes())).doesNotContain(Photos.LATITUDE);
            for (String name : List.of("a.html", "a.js", "a.md", "a")) {
                assertThat(kim.upload("blog/a.md", name, new byte[] {1}).text())
                        .contains("not a type of file that is served");
            }
        }
    }

    @Test
    void anSvgIsSandboxed() {
        try (TestApp app = Desk.site(site).file("content/a.md", "A").boot()) {
            ok(new Desk(app, "kim", "editor")
                    .upload("a.md", "a.SVG", "<svg><script>go()</script></svg>".getBytes(ISO_8859_1)));
            assertThat(app.get("/a.svg").header("Content-Security-Policy")).contains("sandbox");
        }
    }

    @Test
    void thePositionGoesAndThePictureAndItsOrientationStay() throws IOException {
        byte[] bare = Arrays.copyOf(Arrays.copyOf(Photos.exif(ByteOrder.BIG_ENDIAN), 38), 80);
        for (byte[] photo : List.of(Photos.jpeg(), Photos.png())) {
            byte[] clean = Positions.removeFrom(photo);
            assertThat(Photos.text(clean)).doesNotContain(Photos.LATITUDE, "51,30", "7.456");
            assertThat(pixels(clean)).isEqualTo(pixels(photo));
        }
        assertThat(Photos.text(Positions.removeFrom(Photos.jpeg()))).contains(Photos.text(bare));
        byte[] bareInPng = Arrays.copyOf(Arrays.copyOf(Photos.exif(ByteOrder.LITTLE_ENDIAN), 38), 80);
        assertThat(Photos.text(Positions.removeFrom(Photos.png())))
                .contains(Photos.chunk("eXIf" + Photos.text(bareInPng)));
    }

    @Test
    void aFilmLosesItsPosition() {
        byte[] film =
                "\0\0\0\u0010ftypmp42....©xyz+51.5072-000.1276+011.0/\0\0\0\u0010loci\0\0\0\0here".getBytes(ISO_8859_1);
        assertThat(Photos.text(Positions.removeFrom(film)))
                .hasSize(film.length)
                .contains("+00.0000-000.0000+000.0/")
                .doesNotContain("here");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\u001aE\u00df\u00a3 LOCATION +51.5072-000.1276/",
                "ftypjxl \0\0\0\u0013brobExif51.5072",
                "<x drone-dji:Latitude=\"51.5072\"/>"
            })
    void soDoMatroskaJpegXlAndADronesXmp(String file) {
        assertThat(Photos.text(Positions.removeFrom(file.getBytes(ISO_8859_1))))
                .hasSameSizeAs(file)
                .doesNotContain("51.5072");
    }

    @Test
    void aDamagedPictureIsTakenAsItComes() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            byte[] photo = Arrays.copyOf(
                    i % 2 == 0 ? Photos.exif(ByteOrder.BIG_ENDIAN) : Photos.exif(ByteOrder.LITTLE_ENDIAN),
                    1 + random.nextInt(90));
            photo[random.nextInt(photo.length)] = (byte) random.nextInt();
            assertThat(Positions.removeFrom(photo)).hasSameSizeAs(photo);
        }
    }

    @Test
    void realPicturesWithNoPositionKeepEveryByte() throws Exception {
        try (Stream<Path> files = Files.walk(PublicData.unpack("orientation", site))) {
            assertThat(files.filter(file -> file.toString().endsWith(".jpg")))
                    .hasSize(8)
                    .allSatisfy(file -> assertThat(Positions.removeFrom(Files.readAllBytes(file)))
                            .isEqualTo(Files.readAllBytes(file)));
        }
    }

    private static int[] pixels(byte[] file) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(file)).getRGB(0, 0, 240, 240, null, 0, 240);
    }
}
