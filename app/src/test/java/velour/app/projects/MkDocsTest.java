package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class MkDocsTest extends EmptyProjectCase {
    @Test
    void theConfigurationGivesTheNameTheMenuAndTheRedirects() throws IOException {
        site.file(
                        "base.yml",
                        "site_description: All about tea.\ntheme:\n  name: material\n  features: [navigation.indexes]\n")
                .file("mkdocs.yml", """
                        INHERIT: base.yml
                        site_name: !ENV [PATH, Tea]
                        docs_dir: pages
                        site_url: https://example.org/tea/
                        repo_url: https://github.com/a/tea
                        edit_uri: edit/main/pages
                        theme: {logo: logo.svg, language: fr}
                        markdown_extensions:
                          - pymdownx.emoji:
                              emoji_index: !!python/name:material.extensions.emoji.twemoji
                        plugins:
                          - redirects:
                              redirect_maps: {old/README.md: "guide/b.md#more"}
                          - glightbox
                        nav:
                          - Start: index.md
                          - Guide:
                              - guide/index.md
                              - guide/b.md
                              - First: guide/a.md
                          - Lost: gone.md
                          - Forum: https://example.org/forum
                        """)
                .file("pages/index.md", "# Welcome\n\n[b](/tea/guide/b/) [list](list.csv)")
                .file("pages/logo.svg", "<svg/>")
                .file("pages/list.csv", "a,b")
                .file("pages/guide/index.md", "# Overview")
                .file("pages/guide/a.md", "No heading.")
                .file("pages/guide/b.md", "---\ntitle: Bee\nslug: other\n---\n# All about B\n\n## More");

        assertThat(site.menu()).isEqualTo("""
                Start /
                Guide /guide
                  Bee /guide/b
                  First /guide/a
                Forum https://example.org/forum
                """);
        assertThat(site.landing("/old/")).isEqualTo("/guide/b#more");
        assertThat(site.page("/guide/a/").title()).isEqualTo("First");
        assertThat(site.html("/")).contains("href=\"/guide/b\"", "href=\"/list.csv\"");
        assertThat(site.get("/list.csv").text()).isEqualTo("a,b");
        assertThat(site.document("/guide/b").title()).contains("All about B", "Tea");
        assertThat(site.get("/guide/b").text()).contains("lang=\"fr\"");
        assertThat(site.pages().index().info().logo()).contains("/logo.svg");
        assertThat(site.pages().index().info().editUrl(site.page("/guide/b")))
                .contains("https://github.com/a/tea/edit/main/pages/guide/b.md");
        assertThat(site.check())
                .contains(
                        "mkdocs.yml:21: gone.md leads nowhere", "mkdocs.yml:14: note: the plugin glightbox is not run")
                .contains("1 error");
    }

    @Test
    void whatIsExcludedOrADraftIsNotServed() throws IOException {
        site.file("mkdocs.yml", """
                site_name: Tea
                exclude_docs: |
                  *.py    # scripts
                  /secret/
                  !/secret/open.md
                draft_docs: |
                  drafts/
                plugins:
                  exclude: {glob: ["*.tmp.md"], regex: ['.*/old-']}
                  meta: {}
                """);
        List<String> hidden = List.of(
                "a/x.py",
                "secret/x.md",
                "a/drafts/x.md",
                "a/drafts/x.png",
                "a/b.tmp.md",
                "a/old-x.md",
                "templates/x.md",
                ".x.md",
                "README.md",
                "soon/x.md");
        for (String name : hidden) {
            site.file("docs/" + name, "Hush");
        }
        site.file("docs/soon/.meta.yml", "draft: true")
                .file("docs/index.md", "Hi")
                .file("docs/secret/open.md", "Hi")
                .file("notes.md", "Hush");

        assertThat(hidden)
                .allSatisfy(name -> assertThat(site.get("/" + name).text()).doesNotContain("Hush"));
        assertThat(site.get("/mkdocs.yml").status()).isEqualTo(404);
        assertThat(site.menuUrls()).containsExactly("/", "/secret/open");
    }

    @Test
    void snippetsComeInWithLinesAndSections() throws IOException {
        site.file("mkdocs.yml", """
                        site_name: Tea
                        markdown_extensions:
                          - pymdownx.snippets: {base_path: [., parts], auto_append: [words.md], dedent_subsections: true}
                        """)
                .file("parts/words.md", "*[HTML]: Hyper \"Text\"\n")
                .file("parts/loop.md", "Once\n--8<-- \"loop.md\"\n")
                .file("tea.py", "one\n    # --8<-- [start:brew]\n    brew()\n    # --8<-- [end:brew]\nfive\n")
                .file(".env", "Hush")
                .file("docs/index.md", """
                        # Tea

                        !!! note

                            ```py
                            --8<-- "tea.py:brew"
                            --8<-- "tea.py:5:5"
                            ;--8<-- "tea.py"
                            ```

                        --8<--
                        loop.md
                        .env
                        --8<--

                        HTML and `HTML`, [broken](nowhere.md)
                        """);

        assertThat(site.document("/").select("pre").text()).isEqualTo("brew()\nfive\n--8<-- \"tea.py\"");
        assertThat(site.html("/"))
                .containsOnlyOnce("Once")
                .contains("<abbr title=\"Hyper &quot;Text&quot;\">HTML</abbr> and <code>HTML</code>")
                .doesNotContain("Hush");
        assertThat(site.check())
                .contains("docs/index.md:13: note: an include is left out: .env", "docs/index.md:16: broken link");
    }

    @Test
    void theExtensionsSyntaxIsReadOutsideCode() throws IOException {
        site.file("mkdocs.yml", """
                        site_name: Tea
                        extra: {version: 1.2}
                        plugins: [mkdocstrings, macros]
                        markdown_extensions: [pymdownx.keys, pymdownx.caret, pymdownx.tilde, pymdownx.inlinehilite, pymdownx.blocks.tab]
                        """).file("docs/index.md", """
                        Author: Ann

                        #Tea

                        Press ++ctrl+page-up++, not `++ctrl+c++`, :material-cog:{ .lg } for H~2~O and ^^new^^ `#!py x` {{ version }}.
                        { .lead }

                        Then:

                            ++ctrl+v++

                        <div class="grid" markdown>
                        **Bold**
                        </div>

                        /// tab | One
                        Inside :material-check:
                        ///

                        ```yaml
                        a: b # (1)!
                        ```

                        ::: tea.Pot
                            options: {}

                        See [the pot][tea.Pot].
                        """);

        assertThat(site.page("/").title()).isEqualTo("Tea");
        assertThat(site.page("/").meta()).containsEntry("author", "Ann");
        assertThat(site.html("/"))
                .contains(
                        "<p class=\"lead\">Press <kbd>Ctrl</kbd>+<kbd>Page up</kbd>, not <code>++ctrl+c++</code>, for H<sub>2</sub>O")
                .contains(
                        "<ins>new</ins> <code>x</code> 1.2.",
                        "<code>++ctrl+v++",
                        "<strong>Bold</strong>",
                        "tab-panel",
                        "# (1)\n",
                        "See the pot.")
                .doesNotContain("material", "options");
        assertThat(site.check())
                .contains("an icon is left out", "(2 times in 1 file)", "generated from code", "0 errors, 0 warnings");
    }

    @Test
    void postsHaveTheBlogPluginsAddresses() throws IOException {
        site.file("mkdocs.yml", "site_name: Tea\nplugins: [blog]\n")
                .file("docs/blog/index.md", "# Blog")
                .file(
                        "docs/blog/posts/a.md",
                        "---\ndate: {created: 2024-01-31, updated: 2024-02-02}\ncategories: [Green Tea]\n---\n# Hello, wörld!")
                .file("docs/blog/posts/b.md", "---\ndate: 2023-05-06 10:00:00\nslug: bee\n---\n# B")
                .file("docs/blog/posts/c.md", "---\ndate: 2022-05-06\ndraft: true\n---\n# C");

        assertThat(site.page("/blog/2024/01/31/hello-w%C3%B6rld/").date()).hasToString("2024-01-31T00:00Z[UTC]");
        assertThat(site.page("/blog/2023/05/06/bee/").title()).isEqualTo("B");
        assertThat(site.get("/blog/category/green-tea/").text()).contains("Hello, wörld!");
        assertThat(site.get("/blog/archive/2023/").status()).isEqualTo(200);
        assertThat(site.get("/blog/").text()).contains("Hello, wörld!", "/blog/2023/05/06/bee");
        assertThat(site.get("/blog/2022/05/06/c/").status()).isEqualTo(404);
        assertThat(site.get("/blog/archive/2022/").status()).isEqualTo(404);
    }

    @Test
    void eachBlogHasItsLaterPagesItsAuthorsAndItsFiles() throws IOException {
        site.file("mkdocs.yml", """
                        site_name: Tea
                        plugins:
                          - blog: {pagination_per_page: 1, authors_profiles: true}
                          - blog: {blog_dir: news, post_url_format: "{slug}", draft_if_future_date: true}
                        """)
                .file("docs/blog/posts/a.md", "---\ndate: 2024-01-31\nauthors: [staff]\ncategories: [A b]\n---\n# A")
                .file("docs/blog/posts/b.md", "---\ndate: 2999-01-01\ncategories: [A b]\n---\n# B")
                .file("docs/blog/posts/cup.svg", "<svg/>")
                .file("docs/news/posts/c.md", "---\ndate: 2024-01-31\n---\n# C")
                .file("docs/news/posts/d.md", "---\ndate: 2999-01-01\n---\n# D");

        assertThat(List.of(
                        "/blog/2024/01/31/a/",
                        "/blog/2999/01/01/b/",
                        "/blog/page/2/",
                        "/blog/author/staff/",
                        "/blog/category/a-b/page/2/",
                        "/blog/cup.svg",
                        "/news/c/"))
                .allMatch(url -> site.get(url).status() == 200);
        assertThat(List.of("/news/d/", "/blog/page/3/"))
                .allMatch(url -> site.get(url).status() == 404);
    }

    @Test
    void aPageBehindAPasswordIsNotServed() throws IOException {
        site.file("mkdocs.yml", """
                        site_name: Tea
                        plugins:
                          - encryptcontent
                          - exclude: {enabled: !ENV [CI, false], glob: [c.md]}
                        """)
                .file("docs/a.md", "# A")
                .file("docs/b.md", "---\npassword: leaves\n---\n# Hush")
                .file("docs/c.md", "# Hush")
                .file("docs/d.md", "level: staff\n\n# Hush")
                .file("docs/e.md", "---\npassword: ''\n---\n# E");

        assertThat(site.menuUrls()).containsExactly("/a", "/e");
        assertThat(List.of("/b", "/c", "/d")).allMatch(url -> site.get(url).status() == 404);
        assertThat(site.check()).contains("docs/b.md:1: note: a page that needs a password is a draft");

        site.file("mkdocs.yml", "site_name: Tea\nplugins: {encryptcontent: {global_password: !ENV KEY}}")
                .pages()
                .refresh();
        assertThat(site.menuUrls()).containsExactly("/e");
    }

    @Test
    void aLinkThatNamesNoFileIsReadFromThePagesAddress() throws IOException {
        site.file("mkdocs.yml", "site_name: Tea")
                .file("docs/index.md", "# Home")
                .file("docs/b.md", "# Outer")
                .file("docs/guide/index.md", "# Guide")
                .file("docs/guide/a.md", "[up](../) [b](../b/#x) [b](../b.md) 5 %% 2 %% 1")
                .file("docs/guide/b.md", "---\ndate: 2999-01-01\n---\n# Inner");

        assertThat(site.html("/guide/a")).contains("\"/guide\">up", "\"/guide/b#x\">b", "\"/b\">b", "5 %% 2 %% 1");
        assertThat(site.page("/guide/b/").title()).isEqualTo("Inner");
    }

    @Test
    void theMenusThatPluginsReadInEachFolderCarryOver() throws IOException {
        for (String name : List.of("index", "a", "z", "guide/v2", "guide/v10", "guide/start", "old/x")) {
            site.file("docs/" + name + ".md", "");
        }
        site.file("mkdocs.yml", "site_name: Tea\nplugins: [awesome-pages]")
                .file("docs/.pages", "nav: [z.md, guide, ..., Forum: 'https://example.org']")
                .file(
                        "docs/guide/.pages",
                        "title: Manual\norder: desc\nsort_type: natural\nnav: ['... | v*', Go: start.md]")
                .file("docs/old/.pages", "hide: true")
                .file("docs/.nav.yml", "ignore: z.md\nnav: [More: ['*.md'], Manual: guide]")
                .file("docs/guide/.nav.yml", "nav: [start.md]\nappend_unmatched: true");
        assertThat(site.menu()).isEqualTo("""
                Z /z
                Manual
                  V10 /guide/v10
                  V2 /guide/v2
                  Go /guide/start
                Home /
                A /a
                Forum https://example.org
                """);

        site.file("mkdocs.yml", "site_name: Tea\nplugins: [awesome-nav]")
                .pages()
                .refresh();
        assertThat(site.menuUrls()).containsExactly("/", "/a", "/guide/start", "/guide/v2", "/guide/v10");

        site.file("mkdocs.yml", "site_name: Tea\nplugins: [literate-nav]\nnav: [Manual: guide/, '*.md']")
                .file("docs/guide/SUMMARY.md", "* [The `start`](start.md)\n* Versions\n    * v*.md\n* [Last](../a.md)")
                .pages()
                .refresh();
        assertThat(site.menu()).isEqualTo("""
                Manual
                  The start /guide/start
                  Versions
                    V10 /guide/v10
                    V2 /guide/v2
                  Last /a
                Home /
                Z /z
                """);
    }

    @Test
    void translationsOfTheI18nPluginAreLanguages() throws IOException {
        site.file(
                        "mkdocs.yml",
                        "site_name: Tea\nplugins:\n  - i18n:\n      languages: [{locale: fr}, {locale: en, default: true}]\n")
                .file("docs/index.md", "# Tea")
                .file("docs/guide.en.md", "# Guide")
                .file("docs/guide.fr.md", "# Manuel");

        assertThat(site.menu()).isEqualTo("Tea /\nGuide /guide\n");
        assertThat(site.page("/fr/guide/").title()).isEqualTo("Manuel");
    }

    @Test
    void oddNamesAndAMenuFromTheFilesAreAsInMkDocs() throws Exception {
        site.file("mkdocs.yml", "site_name: Tea\ntheme: material\n")
                .file("docs/README.md", "# Tea\n\n## Café & thé -- 1\n\n## Again\n\n## Again\n\n## 茶\n\n## `a.b()` *c*")
                .file("docs/zebra.markdown", "Text")
                .file("docs/2020-01-02-news.md", "# News")
                .file("docs/_parts/_one.mkd", "# One")
                .file("docs/_parts/a.zip", "zip")
                .file("docs/user-guide/index.md", "# Guide")
                .file("docs/user-guide/A b.md", "# Space")
                .file("docs/plain/index.html", "<p>Plain");

        assertSameAsMkDocs(site);
        assertThat(site.menu()).contains("Zebra /zebra", "User guide\n");
    }

    @Test
    void theDocumentationOfUvIsAsInMkDocs() throws Exception {
        try (ProjectSite uv = ProjectSite.sample(scratch, "uv")) {
            assertThat(uv.pages().index().size()).isEqualTo(81);
            assertThat(uv.landing("/guides/publish/")).isEqualTo("/guides/package");
            assertThat(uv.pagesWithRawSyntax()).isZero();
        }
        // Without the plugins and the templates that Debian lacks.
        try (ProjectSite uv = ProjectSite.sample(scratch, "uv")) {
            uv.file(
                    "mkdocs.yml",
                    Files.readString(uv.folder().resolve("mkdocs.yml"))
                            .replaceAll("(?m)^(plugins|extra):\\n(?:(?: .*+)?\\n)++", "")
                            .replaceFirst("  custom_dir.*\\n", ""));
            assertSameAsMkDocs(uv);
        }
    }

    private void assertSameAsMkDocs(ProjectSite project) throws Exception {
        Path output = scratch.resolve("built");
        RealBuild real = RealBuild.of(project, output, "mkdocs", "build", "-q", "-d", output.toString());

        real.assertSameAs(
                project,
                url -> url.matches("/(assets/(javascripts|stylesheets|images)/.*|search/.*|404.html|sitemap.xml.gz)"),
                "article :is(h1,h2,h3,h4,h5,h6)");
        assertThat(project.menuUrls())
                .isEqualTo(real.links(project, "/", ".md-nav--primary .md-nav__list a").stream()
                        .filter(url -> project.pages().exists(url))
                        .toList());
    }
}
