package velour.app.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Cli;
import velour.app.Cms;
import velour.app.PublicData;
import velour.app.internal.Sha256;
import velour.content.Asset;
import velour.content.PageService;
import velour.content.access.Reader;
import velour.http.Request;
import velour.http.Response;
import velour.testing.TestApp;

class ImageCopiesTest {
    @TempDir
    Path folder;

    private TestApp.Builder site() {
        return TestApp.in(folder).provider(new Cms()).setting("images.widths", List.of(30, 60));
    }

    @Test
    void aCopyIsMadeOnlyAtAFixedWidthBelowTheOriginals() throws IOException {
        byte[] original = Pictures.of("png", 60, 40);
        try (TestApp app = site().file("content/a.png", original).boot()) {
            Response copy = app.get("/a.png.30w.png");
            assertThat(copy.header("Content-Type")).contains("image/png");
            assertThat(Pictures.read(copy.bytes()).getHeight()).isEqualTo(20);
            assertThat(app.send(Request.builder("GET", "/a.png.30w.png")
                                    .header("If-None-Match", copy.header("ETag").orElseThrow()))
                            .status())
                    .isEqualTo(304);
            for (String other : List.of(
                    "a.png.60w.png",
                    "a.png.31w.png",
                    "a.png.030w.png",
                    "a.png.30w.jpg",
                    "b.png.30w.png",
                    "a.png.30w.png.30w.png")) {
                assertThat(app.get("/" + other).status()).as(other).isEqualTo(404);
            }
            assertThat(app.get("/a.png").bytes()).isEqualTo(original);
            assertThat(stored()).hasSize(1);
        }
    }

    @Test
    void everyOrientationComesOutUprightAndWithoutMetadata(@TempDir Path data) throws Exception {
        Files.move(PublicData.unpack("orientation", data), folder.resolve("content"));
        try (TestApp app = site().setting("images.widths", List.of(120)).boot()) {
            BufferedImage upright =
                    Pictures.read(app.get("/Portrait_1.jpg.120w.jpg").bytes());
            for (int n = 1; n <= 8; n++) {
                app.app().get(PageService.class).save("a.md", ("![](Portrait_" + n + ".jpg)").getBytes(UTF_8));
                Element tag = ImageMarkupTest.images(app, "/a").get(0);
                byte[] copy = app.get("/Portrait_" + n + ".jpg.120w.jpg").bytes();
                assertThat(tag.attr("width") + "x" + tag.attr("height")).isEqualTo("1200x1800");
                assertThat(new String(copy, ISO_8859_1)).doesNotContain("Exif", "ICC_PROFILE");
                // The photographs differ only in the digit that is drawn on each.
                assertThat(difference(upright, Pictures.read(copy)))
                        .as("orientation %d", n)
                        .isLessThan(4);
            }
        }
    }

    @Test
    void greysAndTransparencyKeepTheirLook() throws IOException {
        BufferedImage grey = new BufferedImage(600, 600, BufferedImage.TYPE_BYTE_GRAY);
        grey.getRaster()
                .setPixels(0, 0, 600, 600, new Random(1).ints(360_000, 96, 105).toArray());
        BufferedImage half = new BufferedImage(90, 90, BufferedImage.TYPE_INT_ARGB);
        int[] stripes = new Random(1)
                .ints(8100)
                .map(noise -> noise < 0 ? 0xffff0000 : noise & 0x00ffff)
                .toArray();
        half.setRGB(0, 0, 90, 90, stripes, 0, 90);
        try (TestApp app = site().file("content/grey.png", Pictures.bytes(grey, "png"))
                .file("content/half.png", Pictures.bytes(half, "png"))
                .boot()) {
            assertThat(Pictures.read(app.get("/grey.png.30w.png").bytes()).getRGB(9, 9) & 255)
                    .isCloseTo(100, within(3));
            int pixel = Pictures.read(app.get("/half.png.30w.png").bytes()).getRGB(9, 9);
            assertThat(pixel & 0xffffff).isEqualTo(0xff0000);
            assertThat(pixel >>> 24).isBetween(1, 254);
        }
    }

    @ParameterizedTest
    @CsvSource({"lossy.webp, jpg, 255", "lossless.webp, png, 0"})
    void webpIsCopiedAsJpegOrPng(String name, String type, int alphaAtTheRight) throws IOException {
        try (TestApp app = site().file("content/" + name, Pictures.sample(name)).boot()) {
            BufferedImage copy =
                    Pictures.read(app.get("/" + name + ".30w." + type).bytes());
            assertThat(copy.getHeight()).isEqualTo(20);
            assertThat(copy.getRGB(5, 5) >> 16 & 255).isCloseTo(220, within(25));
            assertThat(copy.getRGB(25, 5) >>> 24).isEqualTo(alphaAtTheRight);
        }
    }

    @ParameterizedTest
    @CsvSource({"moving.gif, 90", "moving.png, 90", "moving.webp, 90", "huge.png, 10001", "text.png, ''"})
    void anAnimatedHugeOrBrokenFileHasNoCopies(String name, String width) throws IOException {
        byte[] file = switch (name) {
            case "huge.png" ->
                ByteBuffer.wrap(Pictures.of("png", 90, 60))
                        .putInt(16, 10_001)
                        .putInt(20, 10_000)
                        .array();
            case "text.png" -> "pixels".getBytes(UTF_8);
            default -> Pictures.sample(name);
        };
        try (TestApp app = site().file("content/" + name, file)
                .file("content/a.md", "![](" + name + ")")
                .boot()) {
            Element tag = ImageMarkupTest.images(app, "/a").get(0);
            assertThat(tag.attr("width")).isEqualTo(width);
            assertThat(tag.hasAttr("srcset")).isFalse();
            assertThat(app.get("/" + name).bytes()).isEqualTo(file);
            assertThat(app.get("/" + name + ".30w.png").status()).isEqualTo(404);
            assertThat(app.get("/" + name + ".30w.jpg").status()).isEqualTo(404);
        }
    }

    @Test
    void aHeaderThatIsCutOrGarbledAnywhereIsNoError() throws IOException {
        Random random = new Random(1);
        for (byte[] whole :
                List.of(Pictures.of("jpeg", 9, 9), Pictures.sample("moving.png"), Pictures.sample("moving.webp"))) {
            for (int i = 0; i < 3000; i++) {
                byte[] damaged = Arrays.copyOf(whole, 3 + random.nextInt(whole.length));
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
                ImageHeader header = ImageHeader.read(new ByteArrayInputStream(damaged));
                assertThat(header.equals(ImageHeader.UNKNOWN) || (header.width() > 0 && header.height() > 0))
                        .isTrue();
            }
        }
    }

    @Test
    void theOriginalStandsInForACopyThatCannotBeMadeOrIsNoSmaller() throws IOException {
        byte[] photo = Pictures.of("jpeg", 300, 300);
        BufferedImage twoColours = new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_BINARY);
        twoColours
                .getRaster()
                .setPixels(0, 0, 64, 64, new Random(1).ints(4096, 0, 2).toArray());
        Map<String, byte[]> files = Map.of(
                "cut.jpg", Arrays.copyOf(photo, photo.length / 2),
                "cut.png", Arrays.copyOf(Pictures.of("png", 300, 300), 9000),
                "small.png", Pictures.bytes(twoColours, "png"));
        TestApp.Builder site = site();
        files.forEach((name, bytes) -> site.file("content/" + name, bytes));
        try (TestApp app = site.boot()) {
            files.forEach((name, bytes) -> assertThat(app.get("/" + name + ".60w." + name.substring(name.length() - 3))
                            .bytes())
                    .as(name)
                    .isEqualTo(bytes));
        }
    }

    @Test
    void copiesAreAsPrivateAsTheirOriginal() throws IOException {
        byte[] picture = Pictures.of("png", 90, 60);
        Cli cli = Cli.in(folder).file(".env", "APP_URL=https://example.org");
        try (TestApp app = site().file("content/plan/index.md", "---\ndraft: true\n---\n![](a.png)")
                .file("content/plan/a.png", picture)
                .file("content/plan/unlinked.png", picture)
                .file("content/staff.md", "---\nreaders: staff\n---\n![](b.png)")
                .file("content/b.png", picture)
                .file("content/index.md", "Home")
                .routes(router -> router.use((request, next) -> next.handle(request.header("X-Role")
                        .map(role -> request.withAttribute(Reader.class, new Reader("kim", Set.of(role))))
                        .orElse(request))))
                .boot()) {
            Response member = app.send(Request.builder("GET", "/b.png.30w.png").header("X-Role", "staff"));
            assertThat(Pictures.read(member.bytes()).getWidth()).isEqualTo(30);
            assertThat(member.header("Cache-Control").orElseThrow()).contains("private");
            assertThat(app.send(Request.builder("GET", "/b.png.30w.png").header("X-Role", "guest"))
                            .status())
                    .isEqualTo(404);
            assertThat(app.get("/b.png.30w.png").status()).isEqualTo(404);

            String token = cli.run("page:preview", "/plan", "--expires", "3650d")
                    .out()
                    .strip()
                    .split("\\?", 2)[1];
            String copy = ImageMarkupTest.images(app, "/plan?" + token)
                    .get(0)
                    .attr("srcset")
                    .split(" ", 2)[0];
            assertThat(copy).isEqualTo("/plan/a.png.30w.png?" + token);
            assertThat(Pictures.read(app.get(copy).bytes()).getWidth()).isEqualTo(30);
            assertThat(app.get(copy).header("Cache-Control")).contains("private, no-store");
            assertThat(app.get("/plan/a.png.30w.png").status()).isEqualTo(404);
            assertThat(app.get("/plan/unlinked.png.30w.png?" + token).status()).isEqualTo(404);
        }
    }

    @Test
    void theFolderOfCopiesKeepsToItsSizeAndCanBeCleared() throws IOException {
        TestApp.Builder site = site().setting("images.cache_size", "20KB");
        for (int n = 0; n < 12; n++) {
            site.file("content/" + n + ".png", Pictures.of("png", 200, 200));
        }
        try (TestApp app = site.boot()) {
            for (int n = 0; n < 24; n++) {
                assertThat(Pictures.read(app.get("/" + n % 12 + ".png.60w.png").bytes())
                                .getWidth())
                        .isEqualTo(60);
                assertThat(stored().stream().mapToLong(File::length).sum()).isBetween(1L, 20_480L);
            }
            app.app().get(velour.cache.Cache.class).clear();
            assertThat(stored()).isEmpty();
        }
    }

    @Test
    void aCopyOfAnotherFormatIsNeverServedAndGoesWhenRoomIsNeeded() throws IOException {
        TestApp.Builder site = site().setting("images.cache_size", "12KB")
                .file("content/a.png", Pictures.of("png", 90, 60))
                .file("content/b.png", Pictures.of("png", 90, 60));
        try (TestApp app = site.boot()) {
            Asset original = app.app().get(PageService.class).stored("a.png").orElseThrow();
            Path newer = copyOf(original, 2, 30);
            Files.createDirectories(newer.getParent());
            Files.writeString(newer, "Of a newer Velour");
            Files.setLastModifiedTime(newer, FileTime.fromMillis(0));

            byte[] served = app.get("/a.png.30w.png").bytes();
            assertThat(Pictures.read(served).getWidth()).isEqualTo(30);
            assertThat(copyOf(original, 1, 30)).hasBinaryContent(served);
            assertThat(newer).hasContent("Of a newer Velour");

            app.get("/b.png.30w.png");
            app.get("/b.png.60w.png");
            assertThat(newer).doesNotExist();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSiteThatMustNotOrCannotWriteStillServesCopies(boolean forbidden) throws IOException {
        TestApp.Builder site =
                forbidden ? site().setting("images.cache_size", 0) : site().file("storage/cache", "In the way");
        try (TestApp app =
                site.file("content/a.png", Pictures.of("png", 90, 60)).boot()) {
            assertThat(Pictures.read(app.get("/a.png.30w.png").bytes()).getWidth())
                    .isEqualTo(30);
            assertThat(Files.exists(folder.resolve("storage"))).isNotEqualTo(forbidden);
        }
    }

    @Test
    void anExportHasTheCopiesThatItsPagesName(@TempDir Path out) throws IOException {
        Cli site = Cli.in(folder)
                .file(".env", "APP_URL=https://example.org/kb\nIMAGES_WIDTHS=30,60\nTHEME_NAME=own")
                .file(
                        "themes/own/partials/head.peb",
                        "<style>body { background: url({{ image('/back.png', 50) }}) }</style>")
                .file("content/index.md", "![](shown.png) ![](guarded.png)")
                .file("content/plan/index.md", "---\ndraft: true\n---\n![](a.png)")
                .routes(router -> router.use((request, next) ->
                        request.path().equals("/guarded.png") ? Response.empty(403) : next.handle(request)));
        for (String name : List.of("shown", "back", "unused", "guarded", "plan/a")) {
            Files.write(folder.resolve("content/" + name + ".png"), Pictures.of("png", 90, 60));
        }

        assertThat(site.run("export", out.toString()).exit()).isZero();

        try (Stream<Path> files = Files.walk(out)) {
            assertThat(files.map(file -> out.relativize(file).toString()).filter(name -> name.endsWith("w.png")))
                    .containsExactlyInAnyOrder("shown.png.30w.png", "shown.png.60w.png", "back.png.60w.png");
        }
        assertThat(Pictures.read(Files.readAllBytes(out.resolve("shown.png.30w.png")))
                        .getWidth())
                .isEqualTo(30);
        assertThat(Files.readString(out.resolve("index.html"))).contains("/kb/shown.png.30w.png 30w");
    }

    private Path copyOf(Asset original, int format, int width) {
        String digest = Sha256.of(format + "\n" + ImageHeaders.identityOf(original) + "\n" + width);
        return folder.resolve("storage/cache/images").resolve(digest.substring(0, 32));
    }

    private List<File> stored() {
        return List.of(Objects.requireNonNull(
                folder.resolve("storage/cache/images").toFile().listFiles()));
    }

    /** The mean difference in green. */
    private static double difference(BufferedImage a, BufferedImage b) {
        assertThat(List.of(b.getWidth(), b.getHeight())).containsExactly(a.getWidth(), a.getHeight());
        int width = a.getWidth();
        return IntStream.range(0, width * a.getHeight())
                .map(i -> Math.abs(
                        (a.getRGB(i % width, i / width) >> 8 & 255) - (b.getRGB(i % width, i / width) >> 8 & 255)))
                .average()
                .orElseThrow();
    }
}
