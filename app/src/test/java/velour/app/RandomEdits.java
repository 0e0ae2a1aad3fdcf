package velour.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Changes a small site at random, with names so few that URLs clash, links break and mend, and folders come and go. */
final class RandomEdits {
    static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    private static final List<String> PAGES = List.of(
            "index.md",
            "a.md",
            "A.md",
            "b.md",
            "404.md",
            "d/index.md",
            "d/README.md",
            "d/a.md",
            "d/c.md",
            "d/e/f.md",
            "d.md",
            "blog/2029-05-01-tea.md",
            "blog/2030-01-03-tea.md",
            "blog/2029/06/01/post.md",
            "plan/index.md",
            "tags.md",
            "fr/a.md",
            "fr/index.md",
            "d/c.fr.md");
    private static final Map<String, List<String>> SITE_FILES = new TreeMap<>(Map.of(
            "_site.yaml",
            List.of(
                    "languages: [en, fr]",
                    "name: Tea",
                    "footer: '[[One]] and [c](d/c.md)'",
                    "logo: d/pic.png",
                    "links: [b.md, Plan: /plan, d/]",
                    "redirects: {/was: d/c.md, /gone: /plan}"),
            "_folder.yaml",
            List.of("menu: [b.md, Part: [d/c.md, blog/], ...]", "title: Top"),
            "d/_folder.yaml",
            List.of("menu: [Last: c.md, e/, ../a.md]", "title: Dee", "defaults: {readers: staff}"),
            "plan/_folder.yaml",
            List.of("defaults: {tags: z, draft: true}"),
            "_data/team.yaml",
            List.of("lead: Kim", "size: 2")));
    private static final List<String> ASSETS = List.of("d/pic.png", "plan/pic.png", "d/e/doc.pdf");
    private static final List<String> KEYS = List.of(
            "title: One",
            "draft: true",
            "date: 2029-01-01",
            "publishDate: 2030-01-02",
            "expires: 2030-01-04",
            "tags: [x, Y]",
            "category: y",
            "slug: a",
            "url: /moved/c.html",
            "aliases: [/old, b]",
            "weight: 1",
            "layout: home",
            "image: pic.png",
            "description: Told",
            "unlisted: true",
            "sitemap: false",
            "readers: [staff]",
            "menu_title: Short");
    private static final List<String> PARAGRAPHS = List.of(
            "# Two",
            "## Part",
            "[[a]] and [[One]]",
            "[c](d/c.md) [up](../A) [old](/old)",
            "![](pic.png) ![[pic.png]]",
            "{{< quote /b >}}",
            "{{< details >}}In{{< /details >}}",
            "![[a]]",
            "![[b#Part]] ![[c#^one]]",
            "Named ^one",
            "{{< include \"/_parts/p.md\" >}}",
            "{{< include \"/d/a.md\" >}}",
            "```\n{{< include \"/plan/notes.txt\" >}}\n{{< include \"/b.md\" lines=\"3-\" >}}\n```",
            "{{< include \"/d/e/q.txt\" >}}",
            "<!--more-->");
    private static final List<String> PARTS = List.of("_parts/p.md", "plan/notes.txt", "d/e/q.txt");

    private final Path content;
    private final Random random;
    private final Map<String, String> matter = new HashMap<>();

    RandomEdits(Path content, long seed) {
        this.content = content;
        this.random = new Random(seed);
    }

    void fill() throws IOException {
        for (int i = 0; i < 12; i++) {
            writePage(pick(PAGES), true);
        }
        write("_site.yaml", "languages: [en, fr]");
        for (String part : PARTS) {
            writePart(part);
        }
    }

    /** Makes one change, and returns the paths that a watcher would report. */
    Set<String> next() throws IOException {
        String page = pick(PAGES);
        return switch (random.nextInt(14)) {
            case 10, 11 -> {
                String file = pick(List.copyOf(SITE_FILES.keySet()));
                yield random.nextInt(5) == 0 ? delete(file) : write(file, some(SITE_FILES.get(file), "\n") + "\n");
            }
            case 0 -> delete(page);
            case 1 -> move(page, pick(PAGES));
            case 2 -> random.nextBoolean() ? delete(pick(ASSETS)) : write(pick(ASSETS), "Bytes " + random.nextInt());
            case 3 -> Files.exists(content.resolve("g")) ? move("g", "d/e") : move("d/e", "g");
            case 4, 5 -> writePage(page, true);
            case 12, 13 -> random.nextInt(4) == 0 ? delete(pick(PARTS)) : writePart(pick(PARTS));
            default -> writePage(page, false);
        };
    }

    /** How far to move the clock, which mostly stands still and sometimes goes back. */
    Duration clockMove() {
        return random.nextInt(6) == 0 ? Duration.ofHours(random.nextInt(72) - 20) : Duration.ZERO;
    }

    private Set<String> writePage(String source, boolean newFacts) throws IOException {
        if (newFacts || !matter.containsKey(source)) {
            matter.put(source, "---\n" + some(KEYS, "\n") + "\n---\n" + (random.nextBoolean() ? "Steady.\n\n" : ""));
        }
        return write(
                source,
                matter.get(source) + "Words " + random.nextInt(1000) + "\n\n" + some(PARAGRAPHS, "\n\n") + "\n\n"
                        + some(PARAGRAPHS, "\n\n"));
    }

    private Set<String> writePart(String source) throws IOException {
        String hidden = random.nextInt(4) == 0 ? "---\ndraft: true\n---\n" : "";
        return write(source, hidden + "Part " + random.nextInt(1000) + "\n\n" + some(PARAGRAPHS, "\n\n"));
    }

    private Set<String> write(String source, String text) throws IOException {
        Files.createDirectories(content.resolve(source).getParent());
        Files.writeString(content.resolve(source), text);
        return Set.of(source);
    }

    private Set<String> delete(String source) throws IOException {
        Files.deleteIfExists(content.resolve(source));
        return Set.of(source);
    }

    private Set<String> move(String from, String to) throws IOException {
        if (Files.exists(content.resolve(from)) && !Files.exists(content.resolve(to))) {
            Files.createDirectories(content.resolve(to).getParent());
            Files.move(content.resolve(from), content.resolve(to));
        }
        return Set.copyOf(List.of(from, to));
    }

    private String some(List<String> choices, String between) {
        return Stream.generate(() -> pick(choices))
                .limit(random.nextInt(4))
                .distinct()
                .collect(Collectors.joining(between));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
