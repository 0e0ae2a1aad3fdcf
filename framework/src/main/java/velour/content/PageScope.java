package velour.content;

import java.util.ArrayList;
import java.util.List;
import velour.content.internal.index.IndexView;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.Fault;
import velour.content.internal.read.PageFile;
import velour.content.internal.read.SideFiles;
import velour.content.internal.render.RenderHooks;
import velour.content.internal.render.RenderScope;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Reads;

/** Shows one index to the render room. */
record PageScope(SiteIndex index, LiveIndex live, Markdown markdown, ContentRules rules, String mount, long now)
        implements RenderScope {
    @Override
    public IndexView view() {
        return index.view();
    }

    @Override
    public SideFiles sideFiles() {
        return live.sideFiles();
    }

    @Override
    public PageFile file(PlacedPage page) {
        return index.pageOf(page).file();
    }

    @Override
    public RenderHooks hooks(PlacedPage page) {
        return markdown.hooks(index.pageOf(page));
    }

    @Override
    public List<String> pagesBelow(String folder) {
        Snapshot all = live.get();
        Reads.note(all.replaced());
        String prefix = folder + "/";
        List<String> sources = new ArrayList<>();
        index.versions().forEach((source, version) -> {
            if (source.startsWith(prefix)) {
                sources.add(source);
            }
        });
        for (Fault fault : all.faults()) {
            if (fault.level() != Fault.Level.NOTE
                    && fault.source().startsWith(prefix)
                    && SourceNames.isPage(fault.source())) {
                sources.add(fault.source());
            }
        }
        return sources;
    }
}
