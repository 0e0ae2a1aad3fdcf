package velour.app.authoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cli;
import velour.app.Jar;

@Tag("slow")
class InitIT {
    @TempDir
    Path folder;

    @Test
    void theJarAloneMakesASiteThatPassesCheckAndExports() throws Exception {
        Jar jar = Jar.in(folder).copied().env("LANG", "C").env("LC_ALL", "C");

        Jar.Result init = jar.run("init", ".");

        assertThat(init.exit()).isZero();
        assertThat(init.out()).endsWith("java -jar velour.jar serve --dev\n");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("velour.jar", "content", "public", "routes", ".env.example", ".gitignore");
        assertThat(Files.readAllLines(folder.resolve(".gitignore"))).contains(".env", "/storage/*");
        assertThat(jar.run("check").out()).contains(" 0 errors, 0 warnings, 0 notes");

        Cli.in(folder).file("content/thé/日本.md", "Tea");
        assertThat(jar.run("export", "dist").exit()).isZero();
        assertThat(Cli.path(folder, "dist/thé/日本/index.html")).exists();
        assertThat(folder.resolve("dist/start/index.html")).exists();

        Files.delete(Cli.path(folder, "content/thé/日本.md"));
        assertThat(jar.run("export", "dist").exit()).isZero();
        assertThat(Cli.path(folder, "dist/thé")).doesNotExist();
    }

    @Test
    void theJarAloneStartsABlogAndGivesOutItsTemplates() throws Exception {
        Jar jar = Jar.in(folder);

        assertThat(jar.run("init", "--blog", ".").out())
                .contains("Created config/", "Created content/", "Created routes/");
        assertThat(jar.run("theme:publish", "kinds/archive").exit()).isZero();
        assertThat(jar.run("export", "dist").exit()).isZero();

        assertThat(folder.resolve("themes/default/kinds/archive.peb")).isNotEmptyFile();
        assertThat(folder.resolve("dist/archive/2024/index.html")).content().contains("Make it yours");
    }

    @Test
    void aNewFolderIsMadeAndNamedInTheNextStep() throws Exception {
        assertThat(Jar.in(folder).run("init", "sites/my site").out()).contains("serve --dev --site 'sites/my site'");
        assertThat(folder.resolve("sites/my site/content/index.md")).isNotEmptyFile();
    }

    @Test
    void whatIsThereAlreadyIsKept() throws Exception {
        Cli site = Cli.in(folder)
                .file("content/_index.md", "Mine")
                .file(".gitignore", "mine")
                .file(".env.example", "MINE=1");

        assertThat(Jar.in(folder).run("init", ".").out())
                .contains("Kept    content/", "Kept    .gitignore", "Created routes/");

        assertThat(folder.resolve("content").toFile().list()).containsExactly("_index.md");
        assertThat(site.read(".gitignore")).isEqualTo("mine");
        assertThat(site.read(".env.example")).isEqualTo("MINE=1");
        assertThat(Jar.in(folder).run("init", ".gitignore").err()).contains("is not a folder");
    }

    @Test
    void gitTakesTheListOfModulesAndNothingElseOfStorage() throws Exception {
        Jar.in(folder).run("init", ".");
        Cli site = Cli.in(folder);
        for (String file :
                List.of("modules.json", "app.key", "velour.db", "modules-compiled.json", "cache/modules.json")) {
            site.file("storage/" + file, "x");
        }
        site.file(".env", "x");

        git("init", "-q");

        assertThat(git("ls-files", "--others", "--exclude-standard", "storage", ".env"))
                .isEqualTo("storage/modules.json\n");
    }

    private String git(String... args) throws Exception {
        ProcessBuilder git =
                new ProcessBuilder("git").directory(folder.toFile()).redirectErrorStream(true);
        git.command().addAll(List.of(args));
        Process process = git.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
