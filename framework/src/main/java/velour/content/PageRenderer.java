package velour.content;

import java.time.Clock;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.markdown.Budget;
import velour.content.internal.render.BodyRenderer;
import velour.content.internal.render.MarkupAudit;
import velour.content.internal.render.RenderedBody;
import velour.support.VelourException;
import velour.support.internal.Lazy;
import velour.support.internal.Reads;

/** Drives the render room for one {@link PageService}: each body within its budget, and cached. Thread-safe. */
final class PageRenderer {
    private final ContentDriver driver;
    private final LiveIndex live;
    private final ContentRules rules;
    private final Markdown markdown;
    private final String mount;
    private final Clock clock;
    private final Lazy<RenderCache> cache = new Lazy<>(RenderCache::new);

    PageRenderer(
            ContentDriver driver, LiveIndex live, ContentRules rules, Markdown markdown, String mount, Clock clock) {
        this.driver = driver;
        this.live = live;
        this.rules = rules;
        this.markdown = markdown;
        this.mount = mount;
        this.clock = clock;
    }

    Rendered render(Page page, SiteIndex index) {
        Supplier<RenderCache.Outcome> render = () -> {
            try {
                RenderedBody body = body(page, index, null);
                ImageTags images = new ImageTags(markdown.images(), path -> asset(index, path));
                return new RenderCache.Outcome(new Rendered(body, images.html(body, index.view(), mount)), "");
            } catch (Budget.Exceeded e) {
                return new RenderCache.Outcome(null, refusal(page, e));
            }
        };
        Snapshot now = live.get();
        return now.has(index)
                ? cache.get().get(page, index, now, render)
                : render.get().get();
    }

    String renderMarkdown(String text, @Nullable Page from, SiteIndex index) {
        Reads.note(index.view().replaced());
        try {
            return rules.limits()
                    .within(() -> BodyRenderer.text(
                            markdown.hooks(from), text.replace("\r\n", "\n"), index.links(from, mount)));
        } catch (Budget.Exceeded e) {
            throw new VelourException(String.valueOf(e.getMessage()), e);
        }
    }

    String text(Page page) {
        try {
            return page.file().text();
        } catch (Budget.Exceeded e) {
            throw new VelourException(refusal(page, e), e);
        }
    }

    void audit(Page page, SiteIndex index, MarkupAudit audit) {
        try {
            body(page, index, audit);
        } catch (Budget.Exceeded e) {
            throw new VelourException(refusal(page, e), e);
        }
    }

    /** What is made from the answer ends when the file is replaced, and not with any edit. */
    Optional<Asset> asset(SiteIndex index, String path) {
        return index.view()
                .assets()
                .anySource(path)
                .flatMap(live.sideFiles()::find)
                .map(file -> new Asset(driver, DriverStore.item(file)));
    }

    private RenderedBody body(Page page, SiteIndex index, @Nullable MarkupAudit audit) {
        Reads.note(index.view().replaced());
        PageScope scope = new PageScope(index, live, markdown, rules, mount, clock.millis());
        return rules.limits()
                .within(() -> BodyRenderer.page(markdown.hooks(page), page.file(), page.place(), scope, audit));
    }

    private static String refusal(Page page, Budget.Exceeded cause) {
        return page.source() + ":1: " + cause.getMessage();
    }
}
