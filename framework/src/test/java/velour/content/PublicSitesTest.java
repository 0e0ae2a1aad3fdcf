package velour.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.TestData;

class PublicSitesTest extends OnSite {
    @ParameterizedTest
    @CsvSource({
        "mkdocs,19,/user-guide,User Guide",
        "jekyll,207,/posts/jekyll-1-0-0-released,Jekyll 1.0.0 Released",
        "hugo,943,/functions/strings/Trim,strings.Trim",
        "tldr,7424,/common/%5B%5B,[["
    })
    void everyPageRendersAndEveryResolvedLinkLeadsSomewhere(String name, int count, String url, String title)
            throws Exception {
        site.set("content.path", TestData.site(name, folder).toString())
                .set("content.include", "_docs,_tutorials")
                .advance(Duration.ofDays(720));
        SiteIndex index = site.index();

        assertThat(index.pages()).hasSize(count);
        assertThat(site.page(url).title()).isEqualTo(title);
        assertThat(site.problems()).noneMatch(problem -> problem.startsWith("ERROR"));
        for (Page page : index.pages()) {
            String text = site.pages().text(page);
            assertThat(index.resolve(page.path())).isEqualTo(new Target.ToPage(page));
            for (Rendered.Link link : site.pages().render(page).links()) {
                if (link.path() != null) {
                    assertThat(index.resolve(link.path()))
                            .isNotInstanceOfAny(Target.Missing.class, Target.Redirect.class);
                }
            }
            assertThat(site.pages().text(page))
                    .as("the text that rendering %s leaves", page.source())
                    .isEqualTo(text);
        }
    }
}
