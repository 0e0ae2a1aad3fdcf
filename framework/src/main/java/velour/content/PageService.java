package velour.content;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.events.EventDispatcher;

/**
 * The pages of a site: the {@code pages} service. Thread-safe.
 *
 * <p>A source is a file's path in the content folder, such as {@code blog/tea.md}. Methods that take one throw {@link
 * ForbiddenPathException} unless it names a public page or asset. What the public may see comes from {@link #index()};
 * {@link #load}, {@link #drafts} and {@link #all} also give unpublished pages.
 */
public final class PageService implements AutoCloseable {
    /** The outcome of a save. The page is null for an asset. */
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
    private final Lazy<RenderCache> cache = new Lazy<>(RenderCache::new);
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
        this.markdown = markdown;
        this.mount = mount;
        this.clock = clock;
        this.events = events;
        this.live = new LiveIndex(driver, rules, clock, events);
        this.writer = new SourceWriter(driver, rules, live, clock, events);
    }

    /** The site as it is now. The first call reads it; later ones move on when a page starts or expires. */
    public SiteIndex index() {
        return live.get();
    }

    /** Whether {@link #index()} would still give this one. Never blocks, and allocates nothing. */
    public boolean isCurrent(SiteIndex index) {
        return live.isCurrent(index);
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
        Optional<Page> page = find(events.dispatch(PageEvents.LOADING, url));
        page.ifPresent(found -> events.fire(PageEvents.LOADED, found));
        return page;
    }

    /** Whether {@link #load} would find a page. Raises no event. */
    public boolean exists(String url) {
        return find(url).isPresent();
    }

    /** The visible pages that match, or, if the query names a status, all that match. */
    public List<Page> list(PageQuery query) {
        return query.namesStatus() ? query.select(all()) : index().list(query);
    }

    public List<Page> published() {
        return list(PageQuery.all().status(PageStatus.PUBLISHED));
    }

    public List<Page> drafts() {
        return list(PageQuery.all().status(PageStatus.DRAFT));
    }

    /** Pages of any status: the visible ones in the order of the tree, then the others by source. */
    public List<Page> all() {
        SiteIndex index = index();
        return Stream.concat(index.pages().stream(), index.placement().hidden.stream())
                .toList();
    }

    /** What is wrong with the files, by source and line. Broken links are found by rendering: see {@link Rendered#links}. */
    public List<Problem> problems() {
        return index().placement().problems.stream()
                .sorted(Comparator.comparing(Problem::source).thenComparingInt(Problem::line))
                .toList();
    }

    /** The body, with its links resolved in the current index. Cached. */
    public Rendered render(Page page) {
        return render(page, index());
    }

    /** The body, with its links resolved in the given index. */
    public Rendered render(Page page, SiteIndex index) {
        Supplier<Rendered> render = () -> new Rendering(
                        markdown,
                        page,
                        new Linker(page, index, mount),
                        page.file().body())
                .run();
        return isCurrent(index) ? cache.get().get(page, index, markdown.generation(), render) : render.get();
    }

    /** The words of the body, without its title, markup and shortcodes, as for a search index. Not cached. */
    public String text(Page page) {
        return page.file().text();
    }

    /** An index in which an unpublished page shows too, with the assets that it links to and nothing else. */
    public SiteIndex preview(Page page) {
        SiteIndex index = index();
        if (index.page(page.path())
                .filter(shown -> shown.source().equals(page.source()))
                .isPresent()) {
            return index;
        }
        Placement placement = new Placement(index.placement(), page);
        Set<String> needed = new HashSet<>();
        for (Rendered.Link link : render(page, new SiteIndex(placement, rules.base(), path -> true))
                .links()) {
            if (link.path() != null) {
                needed.add(link.path());
            }
        }
        return new SiteIndex(placement, rules.base(), needed::contains);
    }

    /** The file for a target that an index gave, a preview's too. Empty if it has gone since. */
    public Optional<Asset> asset(Target.ToAsset target) {
        SiteIndex index = index();
        return Optional.ofNullable(index.lookup().assets().get(target.path()))
                .or(() -> index.placement().contents.assets().stream()
                        .filter(source -> SitePaths.under(rules.base(), SourceNames.sitePath(source))
                                .equals(target.path()))
                        .findFirst())
                .flatMap(driver::find)
                .map(item -> new Asset(driver, item));
    }

    /** The bytes of a page or an asset, as stored. */
    public Optional<byte[]> source(String source) {
        return driver.read(writer.stored(source));
    }

    /** The revision of a stored file. Ask for it before the bytes: then a change in between fails the save. */
    public Optional<String> revision(String source) {
        return driver.find(writer.stored(source)).map(ContentDriver.Item::revision);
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
                ContentDriver.files(folder), rules.under(basePath), markdown, mount, clock, new EventDispatcher());
        opened.add(other);
        return other;
    }

    /** Stops following changes. */
    @Override
    public void close() {
        opened.forEach(PageService::close);
        live.close();
    }

    private Optional<Page> find(String url) {
        SiteIndex index = index();
        for (String path : List.of(SitePaths.clean(SitePaths.decode(url)), SitePaths.clean(url))) {
            Optional<Page> page = index.page(path)
                    .or(() -> index.placement().hidden.stream()
                            .filter(hidden -> hidden.path().equals(path))
                            .findFirst());
            if (page.isPresent()) {
                return page;
            }
        }
        return Optional.empty();
    }
}
