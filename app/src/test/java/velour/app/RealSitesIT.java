package velour.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Crawls four public sites, each served by the jar alone, and holds what a browser finds against what check says. */
@Tag("slow")
class RealSitesIT {
    private static final Pattern FINDING = Pattern.compile("(.+?):\\d+: broken (?:link|image|anchor) (.*?): .*");

    private record Visit(int status, String location, String heading, Set<String> ids) {}

    private record Link(String from, String href, String path, String fragment) {}

    private final Map<String, Visit> visits = new HashMap<>();
    private final Set<Link> links = new HashSet<>();

    @ParameterizedTest
    // The counts leave out what is private: Hugo's _common, and the tldr page "..md".
    @CsvSource({"mkdocs, 19, ''", "jekyll, 207, '_docs,_tutorials'", "hugo, 943, ''", "tldr, 7424, ''"})
    void everyPageIsServedAndCheckKnowsEveryDeadLink(
            String name, int size, String include, @TempDir Path data, @TempDir Path empty) throws Exception {
        Path content = PublicData.unpack(name, data);
        Jar jar = Jar.in(empty).copied().env("CONTENT_PATH", content.toString());
        if (!include.isEmpty()) {
            jar.env("CONTENT_INCLUDE", include);
        }
        Map<String, JsonNode> pages = new HashMap<>();
        for (JsonNode page :
                new ObjectMapper().readTree(jar.run("page:list", "--json").out())) {
            if (page.get("status").asText().equals("published")) {
                assertThat(pages.put(page.get("url").asText(), page)).isNull();
            }
        }
        assertThat(pages.keySet()).hasSize(size);

        try (Jar.Running server = jar.serve()) {
            crawl(server, pages.keySet());
        }

        visits.forEach((path, visit) -> assertThat(visit.status()).as(path).isLessThan(500));
        for (JsonNode page : pages.values()) {
            Visit visit = visits.get(page.get("url").asText());
            String title = page.get("title").asText();
            assertThat(visit.status()).as(page.toString()).isEqualTo(200);
            assertThat(visit.heading()).as(page.toString()).isEqualTo(title.replaceAll("\\s+", " "));
            if (name.equals("mkdocs") || name.equals("tldr")) {
                assertThat(title)
                        .as(page.toString())
                        .isEqualTo(titleIn(Cli.path(content, page.get("source").asText())));
            }
        }

        Jar.Result check = jar.run("check");
        Set<String> reported = new HashSet<>();
        for (String line : check.out().lines().toList()) {
            Matcher finding = FINDING.matcher(line);
            if (finding.matches()) {
                reported.add(finding.group(1) + " " + ending(finding.group(2)));
            }
        }
        Set<String> dead = new HashSet<>();
        for (Link link : links) {
            if (isDead(link)) {
                JsonNode page = pages.get(link.from());
                dead.add((page == null ? link.from() : page.get("source").asText()) + " " + ending(link.href()));
            }
        }
        assertThat(without(dead, reported)).as("dead, and not reported").isEmpty();
        assertThat(without(reported, dead)).as("reported, and not dead").isEmpty();
        assertThat(check.exit()).as(check.err()).isEqualTo(dead.isEmpty() ? 0 : 1);
        assertThat(empty.toFile().list()).containsExactly("velour.jar");
    }

    private void crawl(Jar.Running server, Set<String> start) throws IOException, InterruptedException {
        String origin = server.uri("").toString();
        Deque<String> waiting = new ArrayDeque<>(start);
        waiting.addAll(List.of("/", "/feed.xml", "/sitemap.xml", "/robots.txt"));
        while (!waiting.isEmpty()) {
            String path = waiting.pop();
            if (visits.containsKey(path)) {
                continue;
            }
            HttpResponse<String> response = server.get(path);
            String location = response.headers().firstValue("Location").orElse("");
            boolean html = response.statusCode() == 200
                    && response.headers().firstValue("Content-Type").orElse("").startsWith("text/html");
            Document page = Jsoup.parse(html ? response.body() : "", origin + path);
            Set<String> ids = new HashSet<>(page.select("[id]").eachAttr("id"));
            ids.addAll(page.select("a[name]").eachAttr("name"));
            Element heading = page.selectFirst("h1");
            visits.put(
                    path,
                    new Visit(
                            response.statusCode(), location, heading == null ? "" : heading.text(), html ? ids : null));
            if (location.startsWith("/")) {
                waiting.add(location);
            }
            for (Element element : page.select("[href], [src]")) {
                String attribute = element.hasAttr("href") ? "href" : "src";
                String target = element.absUrl(attribute);
                if (target.startsWith(origin + "/")) {
                    String[] parts = target.substring(origin.length()).split("#", 2);
                    String next = escaped(parts[0].split("\\?", 2)[0]);
                    String fragment = parts.length == 2 ? parts[1] : "";
                    Visit known = visits.get(next);
                    if (known == null || known.status() != 200 || !fragment.isEmpty()) {
                        links.add(new Link(path, element.attr(attribute), next, fragment));
                        waiting.push(next);
                    }
                }
            }
        }
    }

    private boolean isDead(Link link) {
        Visit visit = visits.get(link.path());
        for (int hops = 0; hops < 10 && visit.location().startsWith("/"); hops++) {
            visit = visits.get(visit.location());
        }
        if (visit.status() != 200) {
            return true;
        }
        String id = decoded(link.fragment());
        return visit.ids() != null
                && !id.isEmpty()
                && !id.equalsIgnoreCase("top")
                && !visit.ids().contains(id);
    }

    /** What the source's spelling of a link and the page's have in common: the fragment, or else the last segment. */
    private static String ending(String target) {
        String[] parts = decoded(target.strip()).split("#", 2);
        return parts.length == 2
                ? "#" + parts[1]
                : parts[0].replaceFirst("/+$", "").replaceFirst(".*/", "");
    }

    private static String decoded(String text) {
        return URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    /** As a browser would send it, and as java.net.URI takes it. */
    private static String escaped(String path) {
        StringBuilder out = new StringBuilder();
        for (byte b : path.replaceAll("%(?!\\p{XDigit}{2})", "%25").getBytes(UTF_8)) {
            out.append(b > ' ' && "\"<>[\\]^`{|}".indexOf(b) < 0 ? String.valueOf((char) b) : "%%%02X".formatted(b));
        }
        return out.toString();
    }

    /** Neither site gives titles in front matter. */
    private static String titleIn(Path source) throws IOException {
        return Files.readAllLines(source).stream()
                .filter(line -> line.startsWith("# "))
                .map(line -> line.substring(2).strip())
                .findFirst()
                .orElse(source.getFileName().toString().replace(".md", ""));
    }

    private static List<String> without(Set<String> all, Set<String> some) {
        List<String> rest = new ArrayList<>(all);
        rest.removeAll(some);
        return rest;
    }
}
