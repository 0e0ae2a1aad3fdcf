package velour.content;

import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.access.Reader;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.FolderFile;
import velour.content.internal.render.MarkupAudit;
import velour.content.internal.store.SitePaths;
import velour.events.EventDispatcher;
import velour.support.VelourException;
import velour.support.internal.Lazy;
import velour.support.internal.Reads;

/**
 * The pages of a site: the {@code pages} service. Thread-safe.
 *
 * <p>A source is a file's path in the content folder, such as {@code blog/tea.md}. Methods that take one throw {@link
 * ForbiddenPathException} unless it names a public page or asset, or a Markdown or text file in a folder such as {@code
 * _parts}. What the public may see comes from {@link #index()};
 * {@link #load}, {@link #drafts} and {@link #all} also give unpublished pages.
 */
public final class PageService implements AutoCloseable {
    /** The outcome of a save. The page is null for any other file. */
    public record Saved(
            boolean created, String revision, @Nullable Page page) {}

    private final ContentDriver driver;
    private final ContentRules rules;
    private final Markdown markdown;
    private final String mount;
    private final Clock clock;
    private final EventDispatcher events;
    private final LiveIndex live;
    private final SourceWriter writer;
    private final Lazy<Backlinks> backlinks;
    private final PageRenderer renderer;
    private final List<PageService> opened = new CopyOnWriteArrayList<>();

    PageService(
            ContentDriver driver,
            ContentRules rules,
            Markdown markdown,
            String mount,
            Clock clock,
            EventDispatcher events) {
        this.driver = driver;
        this.rules = rules;
        this.backlinks = new Lazy<>(() -> new Backlinks(rules.limits(), mount));
        this.markdown = markdown;
        this.mount = mount;
        this.clock = clock;
        this.events = events;
        this.live = new LiveIndex(driver, rules, clock, events);
        this.renderer = new PageRenderer(driver, live, rules, markdown, mount, clock);
        this.writer = new SourceWriter(driver, rules, live, clock, events);
    }

    /**
     * The site as a stranger sees it now, in its default language. The first call reads it; later ones move on when a
     * page starts or expires.
     */
    public SiteIndex index() {
        SiteIndex index = live.get().index();
        Reads.note(index.view().replaced());
        return index;
    }

    /** The same for someone who is signed in, with the private pages that their roles may read. */
    public SiteIndex index(Reader reader) {
        SiteIndex index = live.index(reader);
        Reads.note(index.view().replaced());
        return index;
    }

    /** Whether {@link #index()} would still give this one. Never blocks, and allocates nothing. */
    public boolean isCurrent(SiteIndex index) {
        return live.isCurrent(index);
    }

    /**
     * False while changes in the store cannot be read, as when its folder has gone. {@link #index()} then still gives the
     * last index. It never blocks, so it suits a health check, also for a service from {@link #open}.
     */
    public boolean isInStep() {
        return live.isInStep();
    }

    /** Follows changes in the store from now on, and logs new problems. Calling it before {@link #index()} saves a scan. */
    public void watch() {
        live.watch();
    }

    /** Reads all files again, now. Pages that have not changed stay the same instances. */
    public void refresh() {
        live.refresh();
    }

    /** The page of any status at a site-relative URL, encoded or not, with or without slashes at its ends. */
    public Optional<Page> load(String url) {
        if (events.hasListeners(PageEvents.LOADING) || events.hasListeners(PageEvents.LOADED)) {
            Reads.noteEverything();
        }
        Optional<Page> page = find(events.dispatch(PageEvents.LOADING, url));
        page.ifPresent(found -> events.fire(PageEvents.LOADED, found));
        return page;
    }

    /** Whether {@link #load} would find a page. Raises no event. */
    public boolean exists(String url) {
        return find(url).isPresent();
    }

    /** The visible pages that match, or, if the query names a status, all that match. Published means public here. */
    public List<Page> list(PageQuery query) {
        return query.namesStatus()
                ? query.where(page -> page.status() != PageStatus.PUBLISHED
                                || (everything().hidden().get(page.source()) == null && page.isListed()))
                        .select(all())
                : index().list(query);
    }

    public List<Page> published() {
        return list(PageQuery.all().status(PageStatus.PUBLISHED));
    }

    public List<Page> drafts() {
        return list(PageQuery.all().status(PageStatus.DRAFT));
    }

    /** Every file's page, whoever may see it: for each language the listed and the unlisted ones, then the hidden. */
    public List<Page> all() {
        Snapshot now = everything();
        Stream<Page> shown = now.index().languages().stream()
                .flatMap(index -> Stream.concat(index.pages().stream(), index.unlisted().stream()))
                .filter(page -> !page.isUntranslated());
        return Stream.concat(shown, now.hiddenPages().stream()).toList();
    }

    /** The inputs that the folders above a source declare for an editor, the outermost first. */
    public List<EditorField> editorFields(String source) {
        Map<String, EditorField> fields = new LinkedHashMap<>();
        List<FolderFile> above =
                new ArrayList<>(index().view().surroundings().files().above(source));
        Collections.reverse(above);
        above.stream()
                .flatMap(folder -> folder.fields().stream())
                .forEach(it -> fields.put(
                        it.name(), new EditorField(it.name(), it.type(), it.label(), it.required(), it.options())));
        return List.copyOf(fields.values());
    }

    /** What is wrong with the files, by source and line. Broken links are found by rendering: see {@link Rendered#links}. */
    public List<Problem> problems() {
        return live.problems(everything());
    }

    /** The body, with its links resolved in the current index. Cached. */
    public Rendered render(Page page) {
        return render(page, index().at(page.path()));
    }

    /**
     * The body, with its links resolved in the given index.
     *
     * @throws VelourException naming the page, if a shortcode fails or the page is past its budget
     */
    public Rendered render(Page page, SiteIndex index) {
        return renderer.render(page, index);
    }

    /**
     * The HTML of Markdown from front matter or a site file, with its links resolved as in a page, or with no page from the top of
     * the content folder. Not cached.
     *
     * @throws VelourException if it is past a page's budget
     */
    public String renderMarkdown(String text, @Nullable Page from, SiteIndex index) {
        return renderer.renderMarkdown(text, from, index);
    }

    /** The listed pages of an index whose own text links to this one, in the order of the tree. The first call reads all. */
    public List<Page> backlinks(Page page, SiteIndex index) {
        return backlinks.get().to(page, index);
    }

    /**
     * The words of the body, without its title, markup and shortcodes, as for a search index. It costs a parse,
     * unless the page has just been rendered.
     *
     * @throws VelourException naming the page, if it is past its budget
     */
    public String text(Page page) {
        return renderer.text(page);
    }

    /** An index in which an unpublished page shows too, with the assets that it links to and nothing else. */
    public SiteIndex preview(Page page) {
        return WiderIndexes.withItsAssets(index().at(page.path()), page, renderer);
    }

    /**
     * An index in which this version of a page shows, saved or not, beside what its own readers see, and with all
     * assets. It is for the page's author, and not for the public.
     */
    public SiteIndex previewForAuthor(Page page) {
        SiteIndex around = page.readers().isEmpty() ? index() : index(new Reader("", page.readers()));
        return WiderIndexes.with(around.at(page.path()), page, path -> true);
    }

    /**
     * An index of every page and asset, whoever may see them, for tools that must follow all links. Never show it to the
     * public. Of the pages that want one URL it has only one.
     */
    public SiteIndex unfiltered() {
        Snapshot now = everything();
        return WiderIndexes.withAll(now.index(), now.hiddenPages());
    }

    /** Empty for a path that this service neither reads nor writes. The file need not exist. */
    public Optional<SourceKind> kind(String source) {
        return writer.kind(source);
    }

    /** These bytes as a version of a source. Nothing is stored. */
    public WorkingCopy workingCopy(String source, byte[] bytes) {
        return new WorkingCopy(this, writer, rules, writer.stored(source), bytes.clone());
    }

    /** The file for a target that an index gave, a preview's too. Empty if it has gone since. */
    public Optional<Asset> asset(Target.ToAsset target) {
        Optional<Asset> found = renderer.asset(index(), target.path());
        if (found.isEmpty()) {
            // One that appears in a hidden folder brings no new view.
            var unused = everything();
        }
        return found;
    }

    /** The bytes of a page or an asset, as stored. */
    public Optional<byte[]> source(String source) {
        Reads.noteEverything();
        return driver.read(writer.stored(source));
    }

    /** A page or an asset as it is stored, for sending it without holding it in memory. */
    public Optional<Asset> stored(String source) {
        Reads.noteEverything();
        return driver.find(writer.stored(source)).map(item -> new Asset(driver, item));
    }

    /** The revision of a stored file. Ask for it before the bytes: then a change in between fails the save. */
    public Optional<String> revision(String source) {
        return stored(source).map(Asset::revision);
    }

    /**
     * Stores a page or an asset, whole or not at all. When this returns it is durable, and {@link #index()} shows it.
     *
     * @throws InvalidPageException if the page could not be read back
     */
    public Saved save(String source, byte[] bytes) {
        return save(source, bytes, null);
    }

    /**
     * The same, if the file is at the expected revision: {@link ContentDriver#ABSENT} for a new file, null for any.
     *
     * @throws StaleRevisionException if it is not
     */
    public Saved save(String source, byte[] bytes, @Nullable String expected) {
        return writer.save(source, bytes, expected);
    }

    /** Changes keys or the body of a page, and keeps the rest byte for byte. A missing page is made. */
    public Saved save(String source, PageEdit edit) {
        return save(source, edit, null);
    }

    /** The same, if the file is at the expected revision. */
    public Saved save(String source, PageEdit edit, @Nullable String expected) {
        return writer.save(source, edit, expected);
    }

    /** Deletes a page or an asset. False if there was none. */
    public boolean delete(String source) {
        return delete(source, null);
    }

    /** The same, if the file is at the expected revision. */
    public boolean delete(String source, @Nullable String expected) {
        return writer.delete(source, expected);
    }

    /**
     * A separate service for another folder, whose URLs start with the base path. It reads by the same settings, raises
     * no page events, and is closed with this one. A missing folder is an empty site.
     */
    public PageService open(Path folder, String basePath) {
        PageService other = new PageService(
                StoreDriver.ofFolder(folder, rules.poll()),
                rules.under(basePath),
                markdown,
                mount,
                clock,
                new EventDispatcher());
        opened.add(other);
        return other;
    }

    /** Stops following changes. */
    @Override
    public void close() {
        opened.forEach(PageService::close);
        live.close();
    }

    void audit(Page page, MarkupAudit audit) {
        renderer.audit(page, previewForAuthor(page), audit);
    }

    /** For a look at more than the index shows. */
    private Snapshot everything() {
        Snapshot now = live.get();
        Reads.note(now.replaced());
        return now;
    }

    private Optional<Page> find(String url) {
        SiteIndex index = index();
        for (String path : List.of(SitePaths.clean(SitePaths.decode(url)), SitePaths.clean(url))) {
            Optional<Page> page =
                    index.at(path).page(path).or(() -> everything().hiddenPage(path));
            if (page.isPresent()) {
                return page;
            }
        }
        return Optional.empty();
    }
}
