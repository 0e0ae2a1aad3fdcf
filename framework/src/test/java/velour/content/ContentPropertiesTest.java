package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.jsoup.Jsoup;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.content.internal.index.Indexer;
import velour.content.internal.read.Audience;
import velour.content.internal.read.Catalog;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.PageFile;
import velour.content.internal.read.PageLimits;
import velour.content.internal.read.matter.Dates;
import velour.content.internal.render.BodyRenderer;
import velour.content.internal.render.LinkResolver;
import velour.content.internal.render.ModuleOutput;
import velour.content.internal.render.RenderedBody;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.content.internal.store.Store;
import velour.content.internal.store.StoredFile;
import velour.events.EventDispatcher;
import velour.support.internal.SyntaxException;
import velour.support.internal.Table;
import velour.support.internal.Urls;

class ContentPropertiesTest {
    private static final Path NOWHERE = Path.of("/no/such/site");
    private static final Store STORE = new DriverStore(ContentDriver.files(NOWHERE));
    private static final PageLimits LIMITS = new PageLimits(8 << 20, 64, 500_000, Duration.ofSeconds(30));
    private static final ContentRules RULES =
            new ContentRules(new SourceNames(List.of()), "", ZoneOffset.UTC, false, null, LIMITS, 0, false, null);
    private static final List<String> MARKUP = List.of(
            "\n",
            "\n\n",
            " ",
            "    ",
            "\t",
            "a",
            "é",
            "# ",
            "{#",
            "}",
            "> ",
            "- ",
            "*",
            "`",
            "```",
            "[",
            "]",
            "[[",
            "]]",
            "![[",
            "![[a]]",
            "![[#a]]",
            "![[a#^b1]]",
            " ^b1",
            "$",
            "$$",
            "\n$$\n",
            "==",
            " %% ",
            "\n%%\n",
            ":tada:",
            "^[",
            "]{#a}",
            "\n=== \"a\"\n    ",
            "\n::: code-group\n",
            "\n::: tabs\n",
            "\n::: tab\n",
            "\n??? a\n    ",
            "\n```a [b] {1}\n",
            "\n\n[[toc]]\n\n",
            "水",
            "：**",
            "|",
            "#",
            "(",
            ")",
            "](",
            "\\",
            "<",
            ">",
            "\"",
            "> [!note]",
            "!!! note",
            ":::",
            ":::tip",
            "{{< ",
            " >}}",
            "{{% ",
            "{{< box >}}",
            "{{< /box >}}",
            "{{< box a=\"",
            "{{< one x >}}",
            "{{< no >}}",
            "<a href=",
            "<div>",
            "<!--",
            "<!--more-->",
            "<h1>",
            "../",
            "%",
            "&",
            "[^1]",
            "[^1]: ",
            "|-|",
            "\uFDD00\uFDD2",
            "\uFDD01\uFDD1");

    @Provide
    Arbitrary<String> markup() {
        return joined(MARKUP, 40);
    }

    @Provide
    Arbitrary<String> matter() {
        List<String> pieces = List.of(
                "\n",
                "\n",
                " ",
                "  ",
                "title",
                "date",
                "draft",
                "tags",
                "url",
                "slug",
                "aliases",
                "weight",
                "taxonomy",
                ": ",
                ": ",
                " = ",
                ":",
                "\"",
                "'",
                "[",
                "]",
                "{",
                "}",
                ",",
                "- ",
                "&a ",
                "*a",
                "#",
                "|",
                "true",
                "1.10",
                "1e99999999999",
                "2024-03-01",
                "25/03/2024",
                "../",
                "/",
                "%2e",
                "\\",
                "é",
                "\0",
                "---",
                "+++");
        return joined(pieces, 14)
                .flatMap(keys ->
                        Arbitraries.of("---\n" + keys + "\n---\n", "+++\n" + keys + "\n+++\n", "{\"" + keys + "}\n"));
    }

    @Provide
    Arbitrary<String> paths() {
        return joined(
                List.of(
                        "/",
                        "/",
                        ".",
                        "..",
                        "\\",
                        "%2e",
                        "%2F",
                        "%",
                        "a",
                        "A",
                        "_posts",
                        "index",
                        "README",
                        "2024-03-01-",
                        "2024/03/01",
                        " ",
                        "e\u0301",
                        "?",
                        "#",
                        ".md",
                        ".html"),
                8);
    }

    @Property(seed = "1", tries = 3000)
    void frontMatterGivesPageOrRefusalWithItsLine(@ForAll("matter") String text) {
        try {
            assertCanonical(read("d/a.md", text).facts().address().path());
        } catch (SyntaxException refusal) {
            assertThat(refusal.line()).isBetween(1, (int) text.lines().count() + 1);
        }
    }

    @Property(seed = "2", tries = 300)
    void anyTextSurvivesAnEditInEveryFormat(@ForAll String value) {
        for (String start : List.of("---\nkeep: 1\n---\n", "+++\nkeep = 1\n+++\n", "{\"keep\": 1}\n")) {
            byte[] edited = PageEdit.of().set("key", value).applyTo(start.getBytes(UTF_8), RULES);
            assertThat(read("a.md", new String(edited, UTF_8)).facts().keys().meta())
                    .isEqualTo(Map.of("keep", 1, "key", value));
        }
    }

    @Property(seed = "3", tries = 300)
    void writtenDatesReadBack(
            @ForAll @LongRange(max = 4_000_000_000L) long second, @ForAll @IntRange(min = -47, max = 47) int quarters) {
        OffsetDateTime date = Instant.ofEpochSecond(second).atOffset(ZoneOffset.ofTotalSeconds(quarters * 900));
        for (String form : List.of(
                "uuuu-MM-dd'T'HH:mm:ssXXX",
                "uuuu/MM/dd HH:mm:ss Z",
                "MMMM d, uuuu h:mm:ss a Z",
                "EEE, d MMM uuuu HH:mm:ss Z")) {
            assertThat(Dates.parse(DateTimeFormatter.ofPattern(form, Locale.US).format(date), ZoneOffset.UTC)
                            .toOffsetDateTime())
                    .isEqualTo(date);
        }
    }

    @Property(seed = "4", tries = 1000)
    void everyPageIsInTheTreeAndEveryRedirectEnds(
            @ForAll("paths") String first, @ForAll("paths") String second, @ForAll("paths") String asked) {
        SiteIndex index = index(Stream.of(first, second, asked + "/a")
                .map(name -> SitePaths.clean(name + ".md").substring(1))
                .filter(RULES.names()::isPublicFile)
                .distinct()
                .map(source -> read(source, "---\naliases: ['" + second + "']\n---\n"))
                .toList());

        assertThat(index.pages())
                .hasSize(index.size())
                .doesNotHaveDuplicates()
                .allSatisfy(page -> assertCanonical(page.path()));
        if (index.resolve("/" + asked) instanceof Target.Redirect redirect) {
            String path = Urls.decode(redirect.url()).orElseThrow();
            assertCanonical(path);
            assertThat(index.resolve(path)).isInstanceOfAny(Target.ToPage.class, Target.ToFolder.class);
        }
    }

    @Property(seed = "5", tries = 1000)
    void linksStayUnderTheMountPath(@ForAll("paths") String target) {
        SiteIndex index = index(List.of(read("a/index.md", "")));
        List<RenderedBody.Reference> references = new ArrayList<>();
        LinkResolver linker = new LinkResolver(index.pages().get(0).place(), index.view(), "/kb", references);
        String href = linker.link("./" + target, 1, false, true);
        assertThat(href).startsWith("/kb/");
        assertThat(Urls.decode(references.get(0).url()).orElseThrow() + "/").doesNotContain("/../", "\\");
    }

    @Property(seed = "6", tries = 3000)
    void anyMarkupRendersAndSanitizedOutputHasNoScript(
            @ForAll("markup") String before, @ForAll("markup") String after) {
        String html = render(before + "<script>x</script><img src=x onerror=x>" + after, true);
        assertThat(Jsoup.parse(html).select("script, [onerror]")).isEmpty();
    }

    // Deep enough that recursion for each repeat, in code or in a pattern, overflows the stack.
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[",
                "[[a]]",
                "![[a|",
                "[[a]](",
                "> ",
                "> [!note]\n",
                ":::tip\n",
                ":::",
                "!!! a\n    ",
                "{{< ",
                "{{< box >}}",
                "{{< box >}}\n",
                "{{< /box >}}",
                "{{< box a=\"",
                "{{< box >}}a{{< /box >}}",
                "{{< no >}}",
                "## a\n",
                "# {#",
                "a\n: b\n\n",
                "a\n: ",
                "{: .a}\n",
                "- a\n{:toc}\n",
                "[a](b){.c}",
                "<img srcset=a,",
                "<a href='",
                "<div id=a ",
                "<!--",
                "*a **b ",
                "- ",
                "[a](b)",
                "{% a %}",
                "\n",
                "a: b\n",
                "a/"
            })
    void longRepetitionsAreHandled(String piece) {
        String repeated = piece.repeat(4_000);
        assertThat(render("Start\n\n" + repeated, false)).startsWith("<p>Start</p>");
        assertThat(render("Start {{< one " + repeated + " >}}", false)).contains("Start");
        for (String fence : List.of("---\na: ", "+++\na = ", "{\"a\": ")) {
            assertThatThrownBy(() -> read("a.md", fence + "[" + repeated + "\n" + fence.substring(0, 3)))
                    .isInstanceOf(SyntaxException.class);
        }
    }

    private static String render(String text, boolean sanitize) {
        Markdown markdown = new Markdown(true, sanitize, LIMITS, new ModuleOutput(), new EventDispatcher());
        markdown.shortcode("box", call -> "<div>" + call.body() + "</div>");
        markdown.shortcode("one", call -> "<b class=\"one\">1</b>");
        PageFile file = read("a.md", "---\n---\n" + text);
        SiteIndex index = index(List.of(file));
        Page page = index.pages().get(0);
        assertThat(page.summary()).hasSizeLessThanOrEqualTo(300);
        PageScope scope = new PageScope(index, null, markdown, RULES, "", 0);
        return LIMITS.within(() -> BodyRenderer.page(markdown.hooks(page), file, page.place(), scope))
                .html();
    }

    private static PageFile read(String source, String text) {
        return new PageFile(
                new StoredFile(source, "1", 0),
                text.getBytes(UTF_8),
                STORE,
                RULES,
                new Catalog(STORE, RULES).siteFiles().contextOf(source),
                null);
    }

    private static SiteIndex index(List<PageFile> files) {
        Indexer indexer = new Indexer(new Catalog(STORE, RULES), RULES, Audience.STRANGER, Long.MAX_VALUE - 1);
        indexer.update(
                files.stream()
                        .map(file -> new Indexer.Update(null, file.facts()))
                        .toList(),
                false,
                Long.MAX_VALUE - 1);
        Map<String, PageVersion> versions = new HashMap<>();
        files.forEach(file -> versions.put(file.facts().source(), new PageVersion(file)));
        return SiteIndex.of(indexer.views(), Table.<PageVersion>empty().with(versions));
    }

    private static void assertCanonical(String path) {
        assertThat(path).startsWith("/").isEqualTo(SitePaths.clean(path));
    }

    private static Arbitrary<String> joined(List<String> pieces, int most) {
        return Arbitraries.of(pieces).list().ofMaxSize(most).map(list -> String.join("", list));
    }
}
