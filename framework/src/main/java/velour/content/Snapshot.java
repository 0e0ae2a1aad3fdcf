package velour.content;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import velour.content.internal.index.DeadEntries;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.index.SteadySpan;
import velour.content.internal.read.Audience;
import velour.content.internal.read.Fault;
import velour.content.internal.read.Schedule;
import velour.content.internal.read.Status;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Table;

/**
 * All that is known of a store at one moment, shown or not.
 *
 * @param index the stranger's, in the default language
 * @param members the same for each other audience that has asked
 * @param hidden the pages that the stranger's index leaves out, by source
 * @param faults of the files themselves
 * @param replaced is raised by any change at all
 */
record Snapshot(
        SiteIndex index,
        Map<Audience, SiteIndex> members,
        Members.Roles roles,
        Table<PlacedPage> hidden,
        List<Fault> faults,
        SteadySpan span,
        ChangeFlag replaced) {
    /** East of UTC, a day begins up to this much sooner. */
    private static final ZoneOffset EARLIEST_ZONE = ZoneOffset.ofHours(14);

    /** Whether an index, of any language and audience, is one of this moment's. */
    boolean has(SiteIndex other) {
        SiteIndex first = other.at("/");
        return first.equals(index) || members.containsValue(first);
    }

    /** By source. */
    List<Page> hiddenPages() {
        return placedHidden().sorted(PlacedPage.BY_SOURCE).map(index::pageOf).toList();
    }

    /** Of those that would stand at a path, the first by source. */
    Optional<Page> hiddenPage(String path) {
        return placedHidden()
                .filter(page -> page.path().equals(path))
                .min(PlacedPage.BY_SOURCE)
                .map(index::pageOf);
    }

    private Stream<PlacedPage> placedHidden() {
        return hidden.values().stream().map(page -> index.at(page.path()).view().wouldPlace(page));
    }

    /** By source and line. */
    List<Problem> problems(Instant now, ZoneId zone, boolean withNotes) {
        List<Fault> all = new ArrayList<>(faults);
        for (SiteIndex language : index.languages()) {
            all.addAll(language.view().clashes());
            all.addAll(DeadEntries.in(language.view(), hidden));
        }

        hidden.forEach((source, page) -> {
            String language = index.view().surroundings().files().missingLanguage(source);
            if (language != null) {
                all.add(Fault.warning(
                        source,
                        1,
                        "withheld, as it looks like a translation in a hidden folder. Add " + language
                                + " to the languages in _site.yaml, or give its own folder readers."));
            }
            Schedule schedule = page.facts().schedule();
            if (page.status() == Status.PUBLISHED
                    && page.facts().keys().readers().isEmpty()) {
                all.add(Fault.error(
                        source,
                        1,
                        "withheld, as the page that it translates has readers and this has none. Give it its own."));
            }
            if (page.status() == Status.SCHEDULED && !schedule.zoned()) {
                ZonedDateTime start = Instant.ofEpochMilli(schedule.starts()).atZone(zone);
                if (!start.withZoneSameLocal(EARLIEST_ZONE).toInstant().isAfter(now)) {
                    all.add(
                            Fault.warning(
                                    source,
                                    1,
                                    "hidden until " + start.toLocalDate() + " " + start.toLocalTime() + " in " + zone
                                            + ", though that time has come further east. If you live there, set app.timezone."));
                }
            }
        });
        return all.stream()
                .filter(fault -> withNotes || fault.level() != Fault.Level.NOTE)
                .sorted(Comparator.comparing(Fault::source).thenComparingInt(Fault::line))
                .map(Problem::of)
                .distinct()
                .toList();
    }
}
