package velour.theme;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.content.PageService;
import velour.testing.TestApp;

class FiltersTest {
    @TempDir
    Path site;

    private TestApp.Builder withLayout(String template) {
        return TestApp.in(site)
                .setting("app.timezone", "Asia/Tokyo")
                .file("themes/default/layouts/own.peb", template)
                .file("content/b.md", "# Äpfel")
                .file("content/c.md", "# banana")
                .file("content/a.md", """
                        ---
                        title: Cherry
                        layout: own
                        tags: [tea, Cake, milk]
                        sizes: [10, 9.5, 3000000000, null, 2]
                        author: Ann
                        version: 2
                        blank: ""
                        links: {b: 1, a: 2}
                        when: 2020-02-02
                        at: 2020-02-02 23:30
                        utc: 2020-02-02T23:30:00Z
                        spoken: February 2, 2020
                        ---
                        """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {{ page.tags | reverse | join(',') }} {{ page.tags | join(',') }}      ; milk,Cake,tea tea,Cake,milk
            {{ page.tags | sort | join(',') }} {{ page.tags | rsort | join(',') }} ; Cake,milk,tea tea,milk,Cake
            {% for p in site.pages(site.query) | sort %}{{ p.title }},{% endfor %} ; Äpfel,banana,Cherry,
            {% for p in site.root.entries | rsort %}{{ p.title }},{% endfor %}     ; Cherry,banana,Äpfel,
            {% for item in menu | sort %}{{ item.title }},{% endfor %}             ; Äpfel,banana,Cherry,Home,
            {% for n in page.meta.sizes | sort %}{{ n }},{% endfor %}              ; 2,9.5,10,3000000000,,
            {% for link in page.meta.links | sort %}{{ link.key }},{% endfor %}    ; a,b,
            {{ 'a b' | split(' ') | reverse | join(',') }}                         ; b,a
            {{ page.meta.author | sort | join(',') }}                              ; Ann
            {{ page.tags | slice(1, 9) | join(',') }}{{ [] | slice(0, 3) | join }} ; Cake,milk
            {{ (page.meta.links | first).key }}{{ page.meta.blank | last }}        ; b
            {{ '😀a' | first }}                                                    ; 😀
            {{ page.tags | first | capitalize }} {{ page.meta.version | urlencode }} ; Tea 2
            {{ page.meta.when | date('d MMMM yyyy') | title }}                     ; 2 February 2020
            {{ page.meta.spoken | date('yyyy-MM-dd') }}                            ; 2020-02-02
            {{ page.meta.at | date('d HH:mm XXX') }}                               ; 2 23:30 +09:00
            {{ page.meta.utc | date('d HH:mm', timeZone='Europe/Paris') }}         ; 3 00:30
            {{ page.meta.when | date('d', timeZone='America/Lima') }}              ; 2
            [{{ page.meta.blank | date('d') }}]                                    ; []
            """)
    void filtersTakeASitesValues(String template, String expected) {
        try (TestApp app = withLayout(template).boot()) {
            assertThat(app.get("/a").text()).isEqualTo(expected);
        }
    }

    @Test
    void aTomlDateIsADate() {
        try (TestApp app = withLayout("{{ page.meta.when | date('d MMM yyyy HH:mm') }}")
                .file("content/t.md", "+++\nlayout = 'own'\nwhen = 2020-02-02\n+++\n")
                .boot()) {
            assertThat(app.get("/t").text()).isEqualTo("2 Feb 2020 00:00");
        }
    }

    @Test
    void aModelsListIsNotChanged() {
        List<String> items = new ArrayList<>(List.of("b", "C", "a"));
        try (TestApp app = withLayout("{{ items | sort | join }}").boot()) {
            assertThat(app.app().get(Theme.class).render("own", Map.of("items", items)))
                    .isEqualTo("Cab");
            assertThat(items).containsExactly("b", "C", "a");
        }
    }

    @Test
    void textThatIsNoDateIsNamedWithItsPlace() {
        try (TestApp app = withLayout("\n{{ 'soon' | date('d') }}").boot()) {
            assertThatThrownBy(() -> app.app().get(Theme.class).render("own", Map.of()))
                    .hasMessageContainingAll("own.peb:2", "\"soon\" is not a date", "2024-03-01");
        }
    }

    @Test
    void aCacheTagFollowsEdits() {
        try (TestApp app = withLayout("{% cache 'other' %}{{ site.page('/b').title }}{% endcache %}")
                .boot()) {
            assertThat(app.get("/a").text()).isEqualTo("Äpfel");
            app.app().get(PageService.class).save("b.md", "# Pears".getBytes(UTF_8));
            assertThat(app.get("/a").text()).isEqualTo("Pears");
        }
    }
}
