package velour.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import velour.support.VelourException;
import velour.support.internal.Urls;

class PathPropertiesTest {
    private static Arbitrary<String> joined(String... pieces) {
        return Arbitraries.of(pieces).list().ofMaxSize(10).map(parts -> String.join("", parts));
    }

    @Provide
    Arbitrary<String> paths() {
        return joined(
                "/", "/", ".", "..", "%2e", "%2F", "%252e", "%", "\\", "%5c", "%00", "a", "é", "%ff", ";", " ", "\t");
    }

    @Provide
    Arbitrary<String> patterns() {
        return joined("/", "{", "}", "{a}", "{b?}", "{c*}", "{d:[a-z]+}", "a", ".", ":", "(", "%", "?");
    }

    @Property(seed = "4")
    void aNormalPathHasOneSpellingAndStaysBelowTheRoot(@ForAll("paths") String raw) {
        String path = RequestPath.normalize("/" + raw);
        if (path != null) {
            assertThat(path).startsWith("/").doesNotContain("//", "\\", "\0");
            assertThat(path + "/").doesNotContain("/../", "/./");
            assertThat(RequestPath.normalize(Urls.encodePath(path))).isEqualTo(path);
        }
    }

    @Property(seed = "4")
    void aRedirectNamesNoHost(@ForAll("paths") String target) {
        String location =
                Response.redirect(target + "example.org").header("Location").orElseThrow();
        assertThat(location).doesNotStartWith("//").doesNotContain("\\", "\t", " ");
    }

    @Property(seed = "4")
    void anUploadsNameIsOnePlainFileName(@ForAll("paths") String name) {
        assertThat(new Upload(name, "", new byte[0]).name()).matches("[\\p{L}\\d_][\\p{L}\\d_. ]*");
    }

    @Property(seed = "4", tries = 3000)
    void aPatternIsRefusedClearlyOrMatchesItsOwnUrls(@ForAll("patterns") String text) {
        RoutePattern pattern;
        try {
            pattern = RoutePattern.parse("/" + text);
        } catch (VelourException refused) {
            assertThat(refused).hasMessageContaining("is not valid");
            return;
        }
        Map<String, String> values = pattern.names().stream().collect(Collectors.toMap(name -> name, name -> "x"));
        assertThat(pattern.values(RequestPath.normalize(pattern.expand(values))))
                .isEqualTo(values);
    }
}
