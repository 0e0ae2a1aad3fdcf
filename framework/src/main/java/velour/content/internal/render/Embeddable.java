package velour.content.internal.render;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.Audience;
import velour.content.internal.read.PageBody;
import velour.content.internal.read.PageFile;
import velour.content.internal.read.Schedule;
import velour.content.internal.read.SiteFiles;
import velour.content.internal.read.Status;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Reads;

/** Decides which files one page may embed, and reads them. All embedded text comes from {@link #find}. */
final class Embeddable {
    /**
     * A file that may be shown.
     *
     * @param body without the front matter, if the file is Markdown
     * @param page null unless the file is a page of the view
     */
    record Source(String path, PageBody body, @Nullable PlacedPage page) {
        boolean isMarkdown() {
            return SourceNames.isPage(path);
        }
    }

    private final RenderScope scope;
    private final PlacedPage host;
    private final Findings found;
    private final Map<String, Optional<Source>> known = new HashMap<>();

    Embeddable(RenderScope scope, PlacedPage host, Findings found) {
        this.found = found;
        this.scope = scope;
        this.host = host;
    }

    /**
     * The file at a path in the content folder. Empty alike if it is missing and if its readers may not see it.
     *
     * @throws velour.support.internal.SyntaxException if it is too large, or its front matter cannot be read
     */
    Optional<Source> find(String path) {
        Optional<Source> source = known.computeIfAbsent(path, this::decide);
        source.ifPresent(file -> found.embedded.add(file.path()));
        return source;
    }

    private Optional<Source> decide(String path) {
        boolean markdown = SourceNames.isPage(path);
        boolean served = scope.rules().names().isPublicFile(path);
        if (markdown && served) {
            return Optional.ofNullable(inView(path))
                    .map(page -> new Source(page.source(), scope.file(page).body(), page));
        }
        SiteFiles site = scope.view().surroundings().files();
        if (SourceNames.isStray(SourceNames.name(path))
                || isWithheld(SourceNames.folder(path))
                || !allReaders(audience -> site.admit(audience, path))
                || (served && scope.view().lookup().bySource("/" + SitePaths.normal(path), false) == null)) {
            return Optional.empty();
        }
        if (!markdown) {
            return scope.sideFiles().text(path).map(text -> new Source(path, new PageBody(text, 1), null));
        }
        return scope.sideFiles()
                .markdown(path, site.contextOf(path))
                .filter(file -> isPublished(file)
                        && allReaders(
                                audience -> audience.isAmong(file.facts().keys().readers())))
                .map(file -> new Source(path, file.body(), null));
    }

    /** No view speaks for a file that is no page, so it must be open to everyone who may read the embedding page. */
    private boolean allReaders(Predicate<Audience> admits) {
        Set<String> roles = host.facts().keys().readers();
        return roles.isEmpty()
                ? admits.test(Audience.STRANGER)
                : roles.stream()
                        .allMatch(role -> admits.test(new Audience(Set.copyOf(List.of(role, Audience.SIGNED_IN)))));
    }

    /** The page of this source, or its translation. */
    private @Nullable PlacedPage inView(String source) {
        String wanted = SitePaths.normal(source);
        String path = scope.view().lookup().bySource("/" + wanted, false);
        PlacedPage page = path == null ? null : scope.view().page(path);
        return page != null
                        && Stream.of(page.source(), page.facts().name().neutral())
                                .map(SitePaths::normal)
                                .anyMatch(wanted::equals)
                ? page
                : null;
    }

    /** Like an asset, a file belongs to the nearest folder that has pages in or below it, and shows if one of them does. */
    private boolean isWithheld(String folder) {
        for (String at = folder; !at.isEmpty() && !host.source().startsWith(at + "/"); at = SourceNames.folder(at)) {
            List<String> pages = scope.rules().names().isPublicFolder(at) ? scope.pagesBelow(at) : List.of();
            if (!pages.isEmpty()) {
                return pages.stream().allMatch(source -> inView(source) == null);
            }
        }
        return false;
    }

    private boolean isPublished(PageFile file) {
        Schedule schedule = file.facts().schedule();
        long now = scope.now();
        // The index follows the times of pages only, so nothing may be kept that a time still to come would change.
        if (!schedule.draft()
                && (schedule.starts() > now || (schedule.ends() > now && schedule.ends() != Long.MAX_VALUE))) {
            Reads.note(ChangeFlag.raised());
        }
        return scope.rules().drafts() || schedule.at(now) == Status.PUBLISHED;
    }
}
