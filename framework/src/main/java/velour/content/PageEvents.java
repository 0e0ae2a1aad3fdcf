package velour.content;

import velour.events.Event;

/** The events of content. A listener to one that ends in -ING may throw to stop what is about to happen. */
public final class PageEvents {
    /** Before {@link PageService#load}, with the URL, which a filter may replace. */
    public static final Event<String> LOADING = new Event<>("page.loading", String.class);

    /** After {@link PageService#load} has found a page. */
    public static final Event<Page> LOADED = new Event<>("page.loaded", Page.class);

    /** Before a save, with the page as it would be. */
    public static final Event<Page> SAVING = new Event<>("page.saving", Page.class);

    /** Once the index holds a new or changed page, whether it was saved or changed in the store. */
    public static final Event<Page> SAVED = new Event<>("page.saved", Page.class);

    /** Before {@link PageService#delete}. */
    public static final Event<Page> DELETING = new Event<>("page.deleting", Page.class);

    /** Once a page has left the index, whether it was deleted or removed from the store. */
    public static final Event<Page> DELETED = new Event<>("page.deleted", Page.class);

    /** With each new index: the first, after a change, and when a page starts or expires. */
    public static final Event<SiteIndex> INDEXED = new Event<>("site.indexed", SiteIndex.class);

    /** Between parsing and rendering. Listeners may change the document. A page that is cached is not parsed again. */
    public static final Event<Markdown.Parsed> MARKDOWN_PARSED = new Event<>("markdown.parsed", Markdown.Parsed.class);

    private PageEvents() {}
}
