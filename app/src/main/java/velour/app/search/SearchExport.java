package velour.app.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import velour.app.internal.ExportedSearch;
import velour.app.internal.WebText;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.site.Site;
import velour.theme.Theme;

/** Gives an export a {@link StaticIndex} for each language, of the pages that it has copied. */
final class SearchExport implements ExportedSearch {
    private static final String PATH = "/_search";

    /** The {@code exportedSearch} of templates. A theme that never asks for the path gets no index. */
    public static final class Offer {
        private volatile boolean taken;

        public String getPath() {
            taken = true;
            return PATH;
        }
    }

    private final boolean enabled;
    private final String language;
    private final PageService pages;
    private final Site site;
    private final Theme theme;
    private final Offer offer = new Offer();
    private final PageWords.Reader words = new PageWords.Reader();

    SearchExport(boolean enabled, String language, PageService pages, Site site, Theme theme) {
        this.enabled = enabled;
        this.language = language;
        this.pages = pages;
        this.site = site;
        this.theme = theme;
    }

    @Override
    public void begin(List<String> urls) {
        if (enabled && urls.stream().noneMatch(url -> url.equals(PATH) || url.startsWith(PATH + "/"))) {
            theme.expose(Offer.class);
            theme.share("exportedSearch", () -> offer);
        }
    }

    @Override
    public void copied(String url) {
        if (offer.taken) {
            String path = WebText.decodeUrl(url);
            pages.index().at(path).page(path).ifPresent(page -> words.prepare(page, pages));
        }
    }

    @Override
    public void write(Function<String, @Nullable String> links, BiConsumer<String, byte[]> files) {
        if (!offer.taken) {
            return;
        }
        for (SiteIndex index : pages.index().languages()) {
            List<StaticPage> copied = new ArrayList<>(copied(pages, index, links));
            for (Site.Mount mount : site.mounts()) {
                if (mount.searched()) {
                    copied.addAll(copied(mount.pages(), mount.pages().index(), links));
                }
            }
            String folder =
                    PATH + (index.equals(index.at("/")) ? "/" : index.root().url() + "/");
            new StaticIndex(words, (name, json) -> files.accept(folder + name, json.getBytes(UTF_8))).write(copied);
        }
    }

    private List<StaticPage> copied(PageService owner, SiteIndex index, Function<String, @Nullable String> links) {
        List<StaticPage> copied = new ArrayList<>();
        for (Page page : index.pages()) {
            String link = links.apply(page.url());
            if (link != null) {
                Stemmer stemmer = KnownPages.stemmerFor(page, index, language);
                copied.add(new StaticPage(page, owner, stemmer, link, SearchQuery.nameOf(page.title())));
            }
        }
        return copied;
    }
}
