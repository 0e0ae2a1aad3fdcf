package velour.app.projects;

import java.util.ArrayList;
import java.util.List;
import velour.app.projects.internal.docusaurus.Docusaurus;
import velour.app.projects.internal.grav.Grav;
import velour.app.projects.internal.hugo.Hugo;
import velour.app.projects.internal.jekyll.Jekyll;
import velour.app.projects.internal.mdbook.MdBook;
import velour.app.projects.internal.mkdocs.MkDocs;
import velour.app.projects.internal.obsidian.Obsidian;
import velour.app.projects.internal.vitepress.VitePress;
import velour.app.projects.internal.zola.Zola;
import velour.content.format.SiteFormat;
import velour.content.format.SiteFormats;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** Adds the formats that {@code --project} knows. */
public final class ProjectsProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.get(SiteFormats.class).addDefaults(ProjectsProvider::formats);
    }

    // The surest marks come first: any folder of Markdown may also be a vault.
    private static List<SiteFormat> formats() {
        List<SiteFormat> formats = new ArrayList<>();
        formats.add(new MkDocs());
        formats.add(new MdBook());
        formats.add(new Zola());
        formats.add(new Hugo());
        formats.add(new Docusaurus());
        formats.add(new VitePress());
        formats.add(new Grav());
        formats.add(new Jekyll());
        formats.add(new Obsidian());
        return formats;
    }
}
