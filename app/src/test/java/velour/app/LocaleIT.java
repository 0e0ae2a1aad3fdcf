package velour.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The jar among text that is not ASCII. A shell makes such names, as this JVM's own locale may not allow them. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class LocaleIT {
    @TempDir
    Path folder;

    @Test
    void aSiteIsMadeAndExtendedInAWorkingFolderThatTheLocaleCannotName() throws Exception {
        String output = shell("""
                mkdir "$cafe" && cd "$cafe" && velour init . && velour make:module shop && velour module:enable shop \\
                && velour migrate && velour route:list && velour export out && test -f out/index.html \\
                && test -f storage/velour.db && echo "folders: $(ls .. | wc -l)"
                cd content && velour route:list --site ..
                """);

        assertThat(output).contains("shop.index", "folders: 1", "under a path that this locale cannot read");
    }

    @Test
    void anArgumentThatTheLocaleHasGarbledIsRefused() throws Exception {
        assertThat(shell("mkdir \"$cafe\"; velour list --site \"$cafe\"; echo exit $?"))
                .contains("LC_ALL=C.UTF-8", "exit 1");
    }

    @Test
    void settingsThatAreNotUnicodeAreReadWithAWarning() throws Exception {
        Files.write(folder.resolve(".env"), "APP_NAME=Café".getBytes("windows-1252"));

        Jar.Result result = Jar.in(folder).run("config:get", "app.name");

        assertThat(result.out()).isEqualToIgnoringNewLines("Café");
        assertThat(result.err()).contains(".env is not UTF-8", "Windows-1252");
    }

    private String shell(String script) throws Exception {
        String prelude =
                "cafe=$(printf 'my caf\\303\\251'); velour() { \"$JAVA\" -XX:TieredStopAtLevel=1 -jar \"$JAR\" \"$@\"; }\n";
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", prelude + script).directory(folder.toFile());
        builder.environment().put("LC_ALL", "C");
        builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
        builder.environment().put("JAR", Jar.FILE.toString());
        return new String(
                builder.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8);
    }
}
