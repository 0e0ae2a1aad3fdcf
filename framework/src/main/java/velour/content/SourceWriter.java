package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.PageContext;
import velour.content.internal.read.PageFile;
import velour.content.internal.read.ProjectDialect;
import velour.content.internal.read.SiteFileVersion;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.content.internal.store.StoredFile;
import velour.events.EventDispatcher;
import velour.support.internal.SyntaxException;

/** Reads and changes source files on behalf of users: only public pages, assets and parts, and only Markdown that parses. */
final class SourceWriter {
    private static final int LONGEST_NAME = 255;
    private static final int LONGEST_PATH = 1000;
    private static final int EDIT_ATTEMPTS = 5;

    private final ContentDriver driver;
    private final ContentRules rules;
    private final LiveIndex index;
    private final Clock clock;
    private final EventDispatcher events;

    SourceWriter(ContentDriver driver, ContentRules rules, LiveIndex index, Clock clock, EventDispatcher events) {
        this.driver = driver;
        this.rules = rules;
        this.index = index;
        this.clock = clock;
        this.events = events;
    }

    /** The name under which the driver has, or would have, this source. */
    String stored(String source) {
        if (source.getBytes(UTF_8).length > LONGEST_PATH
                || !("/" + SitePaths.normal(source)).equals(SitePaths.clean(source))
                || source.chars().anyMatch(Character::isISOControl)
                || !UTF_8.newEncoder().canEncode(source)
                || Stream.of(source.split("/", -1)).anyMatch(name -> name.getBytes(UTF_8).length > LONGEST_NAME)) {
            throw new ForbiddenPathException(
                    source, "it is not a plain path inside the content folder. Use one such as blog/tea.md.");
        }
        boolean unserved = rules.names().isSiteFile(source) || rules.names().isPart(source);
        if (!unserved && !SourceNames.isPage(source) && !SourceNames.isAsset(source)) {
            throw new ForbiddenPathException(
                    source, "it is neither a page nor a type of file that is served. End a page's name in .md.");
        }
        if (!unserved && !rules.names().isPublicFile(source)) {
            throw new ForbiddenPathException(
                    source,
                    "it is private, or a conflict copy. Use names that do not start with a dot or an underscore."
                            + " A folder such as _parts takes only Markdown and .txt files.");
        }
        List<String> spellings = Stream.of(
                        source, SitePaths.normal(source), Normalizer.normalize(source, Normalizer.Form.NFD))
                .distinct()
                .toList();
        return spellings.size() == 1
                ? source
                : spellings.stream()
                        .filter(name -> driver.find(name).isPresent())
                        .findFirst()
                        .orElse(source);
    }

    Optional<SourceKind> kind(String source) {
        SourceNames names = rules.names();
        if (names.isSiteFile(source)) {
            return Optional.of(SourceKind.SITE_FILE);
        }
        if (names.isPart(source)) {
            return Optional.of(SourceKind.PART);
        }
        return Optional.of(SourceNames.isPage(source) ? SourceKind.PAGE : SourceKind.ASSET)
                .filter(kind -> names.isPublicFile(source) && (kind == SourceKind.PAGE || SourceNames.isAsset(source)));
    }

    PageService.Saved save(String name, byte[] bytes, @Nullable String expected) {
        String source = stored(name);
        synchronized (index) {
            index.get();
            String before = revision(source, expected);
            if (SourceNames.isPage(source)) {
                Page page = candidate(source, bytes, before);
                if (!rules.names().isPart(source)) {
                    requireRead(source, bytes);
                    events.dispatch(PageEvents.SAVING, page);
                }
            }
            if (rules.names().isSiteFile(source)) {
                checkSiteFile(source, bytes);
            }
            String revision = driver.write(source, bytes, expected);
            index.update(Set.of(source), true);
            return new PageService.Saved(
                    before.equals(ContentDriver.ABSENT),
                    revision,
                    index.page(source).orElse(null));
        }
    }

    PageService.Saved save(String name, PageEdit edit, @Nullable String expected) {
        String source = stored(name);
        if (!SourceNames.isPage(source)) {
            throw new ForbiddenPathException(
                    source, "only a page has front matter and a body. Save its bytes instead.");
        }
        if (rules.names().isPart(source)) {
            throw new ForbiddenPathException(
                    source, "it would be no page. Use a folder whose name does not start with an underscore.");
        }
        synchronized (index) {
            for (int attempt = 1; ; attempt++) {
                String revision = revision(source, expected);
                try {
                    return save(source, edit.applyTo(driver.read(source).orElse(new byte[0]), rules), revision);
                } catch (SyntaxException e) {
                    throw new InvalidPageException(source, e);
                } catch (StaleRevisionException changedElsewhere) {
                    if (attempt == EDIT_ATTEMPTS) {
                        throw changedElsewhere;
                    }
                }
            }
        }
    }

    boolean delete(String name, @Nullable String expected) {
        String source = stored(name);
        synchronized (index) {
            index.update(Set.of(source), false);
            revision(source, expected);
            index.page(source).ifPresent(page -> events.dispatch(PageEvents.DELETING, page));
            boolean deleted = driver.delete(source, expected);
            index.update(Set.of(source), true);
            return deleted;
        }
    }

    /** In another tool's project, only its format knows which files are pages. */
    private void requireRead(String source, byte[] bytes) {
        ProjectDialect dialect = rules.dialect();
        if (dialect != null && dialect.wouldIgnore(source, rules.decode(bytes).text())) {
            throw new ForbiddenPathException(
                    source,
                    "the project's tool would make no page of it there. Choose another path, or add the file by hand,"
                            + " with its line in the tool's menu or configuration.");
        }
    }

    // The driver checks again as it writes. This check spares listeners an event for a change that cannot happen.
    private String revision(String source, @Nullable String expected) {
        String revision = driver.find(source).map(ContentDriver.Item::revision).orElse(ContentDriver.ABSENT);
        if (expected != null && !expected.equals(revision)) {
            throw new StaleRevisionException(source);
        }
        return revision;
    }

    private void checkSiteFile(String source, byte[] bytes) {
        try {
            SiteFileVersion.check(source, bytes, rules);
        } catch (SyntaxException e) {
            throw new InvalidPageException(source, e);
        }
    }

    Page candidate(String source, byte[] bytes, String revision) {
        try {
            PageContext context =
                    index.get().index().view().surroundings().files().contextOf(source);
            ProjectDialect dialect = rules.dialect();
            PageFile file = new PageFile(
                    new StoredFile(source, revision, bytes.length),
                    bytes,
                    DriverStore.of(driver),
                    dialect == null
                            ? rules
                            : rules.in(dialect.after(source, rules.decode(bytes).text())),
                    context,
                    null);
            return new Page(file, PlacedPage.of(file.facts(), clock.millis()));
        } catch (SyntaxException e) {
            throw new InvalidPageException(source, e);
        }
    }
}
