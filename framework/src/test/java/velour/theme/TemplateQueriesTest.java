package velour.theme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.content.access.Reader;
import velour.http.Request;
import velour.testing.TestApp;

class TemplateQueriesTest {
    @TempDir
    Path site;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            orderBy("title")                          | Assam Élan oolong Sencha
            orderBy("price")                          | Sencha oolong Assam Élan
            orderBy("PRICE", "desc").limit(2)         | Assam oolong
            orderBy("picked").has("picked")           | Sencha Assam
            orderBy("newest").dated                   | Sencha Assam
            orderBy("shop.shelf", "desc").limit(1)    | oolong
            where("colour", "GREEN")                  | Sencha oolong
            where("colour", ["red", "black"])         | Assam
            where("colour", "!=", "green")            | Assam Élan
            where("price", ">=", 9.5)                 | Assam oolong
            where("price", "<", "10").where("organic", true) | Sencha
            where("picked", ">", "2024-03-05")        | Assam
            where("date", "<=", "2024-01-01")         | Assam
            where("tags", "strong")                   | Assam
            where("colour", nothing)                  |
            """)
    void pagesAreFilteredAndOrderedByAnyKey(String query, String titles) {
        try (TestApp app = teas("{% for p in site.pages(site.query." + query + ") %}{{ p.title }} {% endfor %}")
                .boot()) {
            assertThat(shown(app)).isEqualTo(titles == null ? "" : titles);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            site.query.orderBy(3)                | orderBy(3) is not a right call. Write orderBy("key") or orderBy("key", "direction").
            site.query.orderBy("a", "up")        | "up" is no direction. Write orderBy("a", "desc")
            site.query.limit("3")                | Write limit(a number).
            site.query.orderby(nothing)          | orderby(null) is not a right call
            site.query.were("a", 1)              | there is no were() here. Did you mean
            site.query.where("a", "~", 1)        | one of = != < <= > >=
            site.pages("/blog")                  | pages("/blog") is not a right call. Write pages(query).
            site.pages(site.query.newest)        | pages(null) is not a right call. Write pages(query).
            site.related(page)                   | Write related(page, a number).
            site.backlinks(nothing)              | Write backlinks(page).
            page.terms()                         | Write terms("taxonomy").
            site.date("01/02/2024")              | "01/02/2024" is ambiguous
            site.word("pgaes", 1)                | The theme has no word "pgaes".
            markdown()                           | markdown takes one text
            """)
    void aWrongCallNamesItsTemplateItsLineAndTheRightForm(String call, String message) {
        for (String use : List.of("{{ %s }}", "{%% if %s is empty %%}{%% endif %%}")) {
            try (TestApp app = teas("\n\n" + use.formatted(call)).boot()) {
                Page page =
                        app.app().get(PageService.class).index().page("/assam").orElseThrow();
                assertThatThrownBy(() -> app.app().get(Theme.class).render("probe", Map.of("page", page)))
                        .hasMessageContaining("probe.peb:3: ")
                        .hasMessageContaining(message);
            }
        }
    }

    @Test
    void datesOfFrontMatterAndDataFormatLikeAPagesOwn() {
        try (TestApp app =
                teas("{{ site.date(page.date) }}; {{ site.date(page.meta.picked) }}; {{ site.date(page.meta.none) }};"
                                + " {{ site.date(site.data.fair.day) }}; {{ site.data.fair.day | date('MMMM') }}")
                        .file("content/_data/fair.toml", "day = 2024-05-06")
                        .file("content/_site.yaml", "languages: [en, fr]")
                        .boot()) {
            assertThat(shown(app)).isEqualTo("January 1, 2024; April 2, 2024; ; May 6, 2024; May");
            assertThat(app.get("/fr/assam").text()).isEqualTo("1 janvier 2024; 2 avril 2024; ; 6 mai 2024; mai");
        }
    }

    @Test
    void markdownResolvesLinksAndYieldsToASitesOwn() {
        try (TestApp app = teas("{% macro m(text) %}{{ text | markdown }}{% endmacro %}"
                        + "{{ '*[s](green.md)*' | markdown }}{{ m('[[Sencha]]') }}{{ markdown('a') }}{{ none | markdown }}")
                .file("themes/default/own.peb", "{% import 'macros' %}{{ markdown('a', end='!') }}")
                .file(
                        "themes/default/macros.peb",
                        "{% macro markdown(text, end) %}own {{ text }}{{ end }}{% endmacro %}")
                .boot()) {
            assertThat(shown(app))
                    .isEqualTo(
                            "<p><em><a href=\"/green\">s</a></em></p>\n<p><a href=\"/green\">Sencha</a></p>\n<p>a</p>");
            Theme theme = app.app().get(Theme.class);
            assertThat(theme.render("own", Map.of())).isEqualTo("own a!");
            theme.function("markdown", arguments -> "module's");
            assertThat(shown(app)).endsWith("module&#39;s");
        }
    }

    @Test
    void backlinksAndRelatedPagesFollowEditsAndHaveOnlyWhatTheReaderMaySee() {
        try (TestApp app = teas("{{ site.backlinks(page) | join(' ') }}; {{ site.related(page, 2) | join(' ') }}")
                .file("content/ref.md", "[a]({{< ref \"assam\" >}})")
                .file("content/html.md", "<a href='/assam#top'>a</a>")
                .file("content/code.md", "`[[assam]]` %% [[assam]] %%")
                .file("content/draft.md", "---\ndraft: true\ntags: [strong, tea]\n---\n[[assam]]")
                .file("content/staff.md", "---\nreaders: staff\ntags: [strong]\n---\n[[assam]]")
                .routes(router -> router.use((request, next) -> next.handle(request.header("X-Role")
                        .map(role -> request.withAttribute(Reader.class, new Reader("kim", Set.of(role))))
                        .orElse(request))))
                .boot()) {
            assertThat(shown(app)).isEqualTo("green.md html.md ref.md; green.md oolong.md");
            assertThat(app.send(Request.builder("GET", "/assam").header("X-Role", "staff"))
                            .text())
                    .isEqualTo("green.md html.md ref.md staff.md; staff.md green.md");

            app.app().get(PageService.class).save("code.md", "[[Assam]]".getBytes(StandardCharsets.UTF_8));
            assertThat(shown(app)).startsWith("green.md code.md html.md ref.md;");
        }
    }

    @Test
    void onceKeepsItsOutputUntilTheSiteChanges() {
        AtomicInteger calls = new AtomicInteger();
        try (TestApp app =
                teas("{% once %}{{ '<' ~ count() }}{% endonce %} {% once title == 'Sencha' %}{{ title }}{% endonce %}")
                        .boot()) {
            app.app().get(Theme.class).function("count", none -> calls.incrementAndGet());
            assertThat(app.get("/green").text()).isEqualTo("&lt;1 Sencha");
            assertThat(app.get("/oolong").text()).isEqualTo("&lt;1 oolong");
            assertThat(shown(app)).isEqualTo("&lt;1 Assam");
            app.app().get(PageService.class).save("elan.md", PageEdit.of().set("price", 1));
            assertThat(shown(app)).isEqualTo("&lt;2 Assam");
        }
    }

    private static String shown(TestApp app) {
        return app.get("/assam").text().strip();
    }

    private TestApp.Builder teas(String template) {
        return TestApp.in(site)
                .file("themes/default/layouts/probe.peb", template)
                .file("content/_folder.yaml", "defaults: {layout: probe}")
                .file("content/assam.md", """
                        ---
                        title: Assam
                        date: 2024-01-01 15:00
                        price: 100
                        colour: black
                        picked: April 2, 2024
                        tags: [Strong, tea]
                        ---
                        [Itself](assam.md)""")
                .file("content/green.md", """
                        ---
                        title: Sencha
                        date: 2024-02-01
                        price: 9
                        colour: Green
                        organic: true
                        picked: 2024-03-05 10:00
                        shop: {shelf: 2}
                        tags: tea
                        ---
                        Milder than [Assam](assam.md).""")
                .file(
                        "content/oolong.md",
                        "---\ntitle: oolong\nprice: 9.50\ncolour: [blue, green]\nshop: {shelf: 11}\ntags: tea\n---")
                .file("content/elan.md", "# Élan");
    }
}
