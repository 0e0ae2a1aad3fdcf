package velour.support.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathsAndUrlsTest {
    @Property(seed = "4", tries = 2000)
    void noNameLeadsOutOfItsFolder(@ForAll @Chars({'.', '/', '\\', 'a', '%', '\0', 'é'}) String name) {
        Path root = Path.of("/site/public");
        assertThat(SafePaths.resolve(root, name).orElse(root).normalize().startsWith(root))
                .isTrue();
    }

    @Property(seed = "5", tries = 500)
    void encodingAndDecodingAreOpposites(@ForAll String text) {
        assertThat(Urls.encodeSegment(text)).matches("[\\w.~%-]*");
        assertThat(Urls.decode(Urls.encodePath(text))).contains(text);
    }

    @Test
    void malformedEscapesDoNotDecode() {
        assertThat(Urls.decode("a+b%2520")).contains("a+b%20");
        assertThat(Urls.decode("%4")).isEmpty();
        assertThat(Urls.decode("%C0%AE")).isEmpty();
    }

    @Test
    void linksAreFollowedOnlyInsideTheFolder(@TempDir Path site) throws IOException {
        Path root = Files.createDirectory(site.resolve("public"));
        Files.createSymbolicLink(root.resolve("out"), Files.writeString(site.resolve("secret"), ""));
        Files.createSymbolicLink(root.resolve("in"), Files.writeString(root.resolve("what?"), ""));
        Files.writeString(root.resolve(".hidden"), "");
        assertThat(SafePaths.file(root, "out")).isEmpty();
        assertThat(SafePaths.list(root)).containsExactly("in", "what?");
    }
}
