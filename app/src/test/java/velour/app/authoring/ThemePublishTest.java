package velour.app.authoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.imageio.ImageIO;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Cli;
import velour.app.Jar;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.theme.Theme;

class ThemePublishTest {
    @TempDir
    Path folder;

    @Test
    void aPublishedFileIsUsedAndTheBlogStaysABlog() throws IOException {
        Cli site = Cli.in(folder);
        assertThat(site.run("init", "--blog", folder.toString()).exit()).isZero();
        assertThat(site.run("check").out()).contains(" 0 errors, 0 warnings, 0 notes");
        assertThat(site.run("theme:publish").out().lines())
                .contains("base.peb", "assets/site.css", "words/fr.properties");

        assertThat(site.run("theme:publish", "footer").out()).contains("themes/default/partials/footer.peb");

        String footer = site.read("themes/default/partials/footer.peb");
        assertThat(footer).isEqualTo(Files.readString(Path.of("../themes/default/partials/footer.peb")));
        site.file("themes/default/partials/footer.peb", footer + "Mine");
        assertThat(site.run("theme:publish", "partials/footer.peb").err()).contains("exists, and is kept");
        assertThat(site.run("export", folder.resolve("dist").toString()).exit()).isZero();
        assertThat(site.read("dist/archive/2025/index.html")).contains("Mine", "Covers, authors and tags");
    }

    @Test
    void aBlogsCoversAreExportedAsSmallerCopiesEvenIfTheSiteHasItsOwnImageFunction() throws IOException {
        Cli site = Cli.in(folder)
                .file("content/posts/2024-01-01-tea.md", "---\nimage: tea pot.jpg\n---")
                .provider(new ServiceProvider() {
                    @Override
                    public void register(Application app) {}

                    @Override
                    public void boot(Application app) {
                        app.get(Theme.class).function("image", arguments -> "its own");
                    }
                });
        BufferedImage photo = new BufferedImage(1000, 500, BufferedImage.TYPE_INT_RGB);
        photo.setRGB(0, 0, 1000, 500, new Random(1).ints(500_000).toArray(), 0, 1000);
        ImageIO.write(photo, "jpg", folder.resolve("content/posts/tea pot.jpg").toFile());

        assertThat(site.run("export", folder.resolve("dist").toString()).exit()).isZero();

        String small = Jsoup.parse(site.read("dist/posts/index.html"))
                .select(".posts img")
                .attr("src");
        assertThat(ImageIO.read(folder.resolve("dist" + URI.create(small).getPath())
                                .toFile())
                        .getWidth())
                .isEqualTo(480);
        String[] sizes = Jsoup.parse(site.read("dist/posts/tea/index.html"))
                .select(".v-cover")
                .attr("srcset")
                .split(", ", -1);
        assertThat(sizes)
                .hasSize(3)
                .allSatisfy(size -> assertThat(folder.resolve(
                                "dist" + URI.create(size.split(" ", 2)[0]).getPath()))
                        .exists());
    }

    @Test
    void theSitesOwnThemeTakesTheFileAndKeepsItsParent() throws IOException {
        Cli site = Cli.in(folder).file(".env", "THEME_NAME=mine").file("themes/mine/theme.yaml", "parent: default");

        assertThat(site.run("theme:publish", "site.css").exit()).isZero();

        assertThat(folder.resolve("themes/mine/assets/site.css")).isNotEmptyFile();
        assertThat(site.read("themes/mine/theme.yaml")).isEqualTo("parent: default\nwritten_for: 1.1\n");
    }

    @Test
    void anOlderThemeIsNotMarkedAsANewOne() throws IOException {
        Cli site = Cli.in(folder).file("themes/default/partials/header.peb", "Old");

        assertThat(site.run("theme:publish", "terms").exit()).isZero();

        assertThat(folder.resolve("themes/default/theme.yaml")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"nothing", "../../application.yaml", "partials", ""})
    void anUnknownNameWritesNothing(String name) throws IOException {
        Jar.Result result = Cli.in(folder).run("theme:publish", name);

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains("has no file");
        assertThat(folder.resolve("themes")).doesNotExist();
    }
}
