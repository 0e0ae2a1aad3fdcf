package velour.app.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.app.Jar;
import velour.app.PublicData;

/** Serves public sites with the jar of 1.0.0 and with this one, and asks both for every URL that the first knows. */
@Tag("slow")
class OldUrlsIT {
    @ParameterizedTest
    @CsvSource({
        "mkdocs, 19, ''",
        "jekyll, 207, '_docs,_tutorials'",
        "hugo, 943, ''",
        "tldr, 7424, ''",
        "projects, 800, ''"
    })
    void everyUrlThatAnsweredStillDoes(String name, int pages, String include, @TempDir Path data, @TempDir Path site)
            throws Exception {
        Jar old = Jar.in(site).from(FirstRelease.jar());
        Jar now = Jar.in(site);
        String content = PublicData.unpack(name, data).toString();
        List.of(old, now).forEach(jar -> jar.env("CONTENT_PATH", content).env("CONTENT_INCLUDE", include));
        // An export also lists what no page links to, such as aliases.
        old.run("export", data.resolve("copy").toString());
        Deque<String> waiting = new ArrayDeque<>(List.of("/search?q=a", "/api/pages", "/api/search?q=a", "/health"));
        Files.readAllLines(data.resolve("copy/.velour-export")).stream()
                .skip(1)
                .map(line -> "/" + line.split(" ", -1)[3].replaceFirst("(^|/)index\\.html$", ""))
                .forEach(waiting::add);

        Set<String> asked = new HashSet<>();
        Set<String> answered = new HashSet<>();
        Set<String> lost = new TreeSet<>();
        try (Jar.Running before = old.serve();
                Jar.Running after = now.serve()) {
            while (!waiting.isEmpty()) {
                String path = waiting.pop();
                HttpResponse<String> page = asked.add(path) ? follow(before, path) : null;
                if (page != null && page.statusCode() == 200) {
                    answered.add(path);
                    if (follow(after, path).statusCode() != 200) {
                        lost.add(path);
                    }
                    waiting.addAll(links(page));
                }
            }
        }

        assertThat(answered).hasSizeGreaterThan(pages);
        assertThat(lost).isEmpty();
    }

    /** Redirects are followed only within the site. */
    private static HttpResponse<String> follow(Jar.Running server, String path) throws Exception {
        HttpResponse<String> response = server.get(path);
        for (int hops = 0; hops < 10 && response.statusCode() / 100 == 3; hops++) {
            String location = response.headers().firstValue("Location").orElse("");
            response = isOwn(location) ? server.get(location) : response;
        }
        return response;
    }

    private static List<String> links(HttpResponse<String> page) {
        boolean html = page.headers().firstValue("Content-Type").orElse("").startsWith("text/html");
        return Jsoup.parse(html ? page.body() : "").select("[href], [src]").stream()
                .map(OldUrlsIT::target)
                .filter(OldUrlsIT::isOwn)
                .toList();
    }

    private static String target(Element link) {
        return link.attr(link.hasAttr("href") ? "href" : "src").split("#", -1)[0];
    }

    private static boolean isOwn(String link) {
        try {
            return link.startsWith("/") && new URI(link).getRawAuthority() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
