package velour.app.projects;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;

/**
 * A project in the resource {@code TOOL-project.txt}, and what the real tool made of it in {@code TOOL-built.txt}. Each
 * line of that has an address, then any heading ids after {@code #}, and the next page after {@code >}.
 */
record RecordedBuild(String tool) {
    ProjectSite project(Path scratch) throws IOException {
        ProjectSite site = ProjectSite.in(scratch);
        for (String file : Pattern.compile("(?m)^-- (?=.+ --$)").split(resource("project"), -1)) {
            if (!file.isEmpty()) {
                String[] parts = file.split(" --\n", 2);
                site.file(parts[0], parts[1]);
            }
        }
        return site;
    }

    /** Returns how many addresses it has compared. */
    int assertSameAs(ProjectSite site) throws IOException {
        List<String> lines =
                resource("built").lines().filter(line -> line.startsWith("/")).toList();
        for (String line : lines) {
            String[] words = line.split(" ", -1);
            assertThat(site.get(words[0]).status()).as(words[0]).isEqualTo(200);
            Document page = site.document(words[0]);
            for (String word : words) {
                if (word.startsWith("#")) {
                    assertThat(page.select("[id]").eachAttr("id")).as(words[0]).contains(word.substring(1));
                } else if (word.startsWith(">")) {
                    assertThat(page.select("a[rel=next]").attr("href"))
                            .as("after " + words[0])
                            .isEqualTo(site.landing(word.substring(1)));
                }
            }
        }
        return lines.size();
    }

    private String resource(String kind) throws IOException {
        try (InputStream in = RecordedBuild.class.getResourceAsStream(tool + "-" + kind + ".txt")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
