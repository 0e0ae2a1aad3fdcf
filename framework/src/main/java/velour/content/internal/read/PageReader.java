package velour.content.internal.read;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.Outline;
import velour.content.internal.read.matter.DateRange;
import velour.content.internal.read.matter.FrontMatter;
import velour.content.internal.read.matter.StrayMatter;
import velour.support.internal.Decoding;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** Reads the bytes of one page into its facts. */
final class PageReader {
    private static final Set<String> USUAL_KEYS =
            Set.of("title", "date", "draft", "published", "layout", "tags", "slug", "readers");

    final List<Fault> warnings = new ArrayList<>(0);
    final Facts facts;
    final int bodyStart;
    final boolean titleFromHeading;

    /** The body as a project's format has rewritten it; null for an ordinary page. */
    final @Nullable PageBody adapted;

    private final String source;
    private final ContentRules rules;

    /** Throws {@link SyntaxException} if the page cannot be read. */
    PageReader(String source, byte[] bytes, ContentRules rules, PageContext context) {
        this.source = source;
        this.rules = rules;
        rules.limits().checkSize(bytes.length);
        Decoding decoded = rules.decode(bytes);
        String doubt = rules.doubt(decoded).orElse(null);
        String text = decoded.text();
        PageKeys keys;
        Schedule schedule;
        boolean early = false;
        try {
            FrontMatter matter = FrontMatter.of(text, rules.limits().depth(), rules.dialect() != null);
            this.bodyStart = matter.bodyStart();
            Node.Mapping own = matter.keys();
            ProjectDialect dialect = rules.dialect();
            if (dialect == null) {
                this.adapted = null;
            } else {
                ProjectDialect.Adapted page = dialect.page(
                        source, own, new PageBody(text.substring(bodyStart), FrontMatter.lineAt(text, bodyStart)));
                own = page.keys();
                early = page.early();
                this.adapted = page.body();
                warnings.addAll(page.notes());
            }
            keys = own.entries().isEmpty() && context.defaults().isEmpty()
                    ? PageKeys.NONE
                    : new FieldReader(new KeyLookup(own, context.defaults(), source, warnings)).read(rules.zone());
            // A tool that finds no front matter where it expects some puts a block of its own above the author's.
            boolean second = text.startsWith("---", FrontMatter.skipSpace(text, bodyStart));
            schedule = matter.format() == FrontMatter.Format.NONE || second
                    ? keys.schedule().and(stray(body(text), FrontMatter.lineAt(text, bodyStart) - 1))
                    : keys.schedule();
            schedule = context.withheld() ? Schedule.DRAFT : schedule;
        } catch (SyntaxException e) {
            throw doubt == null ? e : new SyntaxException(e.line(), e.problem() + " Besides, " + doubt);
        }
        if (doubt != null) {
            warnings.add(0, Fault.warning(source, decoded.hasStrays() ? decoded.faultLine() : 1, doubt));
        }
        Languages.FileName name = context.name();
        Address address = Address.of(name.neutral(), keys, rules.base());
        address = name.language().isEmpty() ? address : address.under("/" + name.language());
        String heading = keys.title() == null ? Outline.title(body(text)) : "";
        this.titleFromHeading = !heading.isEmpty();
        ZonedDateTime date = keys.date();
        if (date == null && address.day() != null) {
            date = address.day().atStartOfDay(rules.zone());
            schedule = schedule.and(Schedule.from(date, false));
        } else if (date == null && !early) {
            schedule = misdated(address, schedule);
        }
        String title = keys.title() != null ? keys.title() : titleFromHeading ? heading : address.name();
        this.facts =
                new Facts(source, name, address, title, date, early ? schedule.withNoStart() : schedule, keys, false);
    }

    /** Whether a page that cannot be read looks as if it should not be public at this time. */
    static boolean mayBeHidden(byte[] bytes, ContentRules rules, long now) {
        try {
            return StrayMatter.find(rules.decode(bytes).text())
                    .filter(stray -> scheduleOf(stray, rules).at(now) != Status.PUBLISHED)
                    .isPresent();
        } catch (SyntaxException neitherTrueNorFalse) {
            return true;
        }
    }

    private String body(String text) {
        return adapted != null ? adapted.text() : text.substring(bodyStart);
    }

    private Schedule stray(String text, int linesAbove) {
        StrayMatter stray = StrayMatter.find(text).orElse(null);
        if (stray == null) {
            return Schedule.ALWAYS;
        }
        // Below a title, a rule and then "Status: draft" is how many a report begins.
        boolean usual = stray.keys().entries().keySet().stream().anyMatch(USUAL_KEYS::contains);
        if (!usual && (linesAbove > 0 || text.stripLeading().startsWith("#"))) {
            return Schedule.ALWAYS;
        }
        Schedule schedule = scheduleOf(stray, rules);
        if (usual || !schedule.equals(Schedule.ALWAYS)) {
            // Below real front matter, all is the body: an edit of the body must not change who sees the page.
            schedule = linesAbove > 0 ? Schedule.ALWAYS : schedule;
            warnings.add(Fault.warning(
                    source,
                    linesAbove + stray.line(),
                    "this looks like front matter, but is read as text"
                            + (schedule.draft() ? ", and the page is kept as a draft" : "")
                            + ". Put it at the very top, between two lines of exactly ---."));
        }
        return schedule;
    }

    private static Schedule scheduleOf(StrayMatter stray, ContentRules rules) {
        KeyLookup keys = new KeyLookup(stray.keys(), List.of(), "", new ArrayList<>());
        return keys.evenIfEmpty("readers").isEmpty()
                ? new ScheduleReader(keys, rules.zone()).schedule()
                : Schedule.DRAFT;
    }

    private Schedule misdated(Address address, Schedule schedule) {
        String written = address.impossibleDay();
        DateRange range = written == null ? null : DateRange.of(written).orElse(null);
        if (range == null) {
            return schedule;
        }
        warnings.add(Fault.warning(
                source,
                1,
                written + " in its name is not a real day, so the page is hidden before "
                        + range.latest().toLocalDate() + ". Rename it."));
        return schedule.and(Schedule.from(range.latest(), true));
    }
}
