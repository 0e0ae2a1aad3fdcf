package velour.content.internal.index;

import java.util.Comparator;
import java.util.Objects;
import velour.content.internal.read.Facts;
import velour.content.internal.read.Status;

/** A page's facts, with the path and the status that it has in a view. Compared by identity. */
public final class PlacedPage implements TreeEntry {
    public static final Comparator<PlacedPage> BY_SOURCE = Comparator.comparing(PlacedPage::source);

    private final Facts facts;
    private final String path;
    private final Status status;
    private final boolean listed;

    public PlacedPage(Facts facts, String path, Status status) {
        this.facts = facts;
        this.path = path;
        this.status = status;
        this.listed = facts.isListed();
    }

    /** At the path that it wants. */
    public static PlacedPage of(Facts facts, long now) {
        return new PlacedPage(facts, facts.address().path(), facts.schedule().at(now));
    }

    public Facts facts() {
        return facts;
    }

    public String source() {
        return facts.source();
    }

    /** As its facts say. Each table of a view asks this of every page. */
    public boolean isListed() {
        return listed;
    }

    public Status status() {
        return status;
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public String title() {
        return facts.title();
    }

    @Override
    public String menuTitle() {
        return Objects.requireNonNullElse(facts.keys().menuTitle(), facts.title());
    }

    @Override
    public PlacedPage page() {
        return this;
    }

    @Override
    public String sortKey() {
        return facts.address().sortKey();
    }

    /** At its second choice of path, if it has one. */
    PlacedPage yielded() {
        String fallback = facts.address().fallback();
        return fallback == null ? this : new PlacedPage(facts, fallback, status);
    }
}
