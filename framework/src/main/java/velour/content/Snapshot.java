package velour.content;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import velour.content.internal.index.Indexer;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.Fault;
import velour.content.internal.read.Schedule;
import velour.content.internal.read.Status;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Table;

/**
 * All that is known of a store at one moment, shown or not.
 *
 * @param hidden the pages that the index leaves out, by source
 * @param faults of the files themselves
 * @param replaced is raised by any change at all
 */
record Snapshot(SiteIndex index, Table<PlacedPage> hidden, List<Fault> faults, Indexer.Span span, ChangeFlag replaced) {
    /** East of UTC, a day begins up to this much sooner. */
    private static final ZoneOffset EARLIEST_ZONE = ZoneOffset.ofHours(14);

    /** By source. */
    List<Page> hiddenPages() {
        return hidden.values().stream()
                .sorted(Comparator.comparing(PlacedPage::source))
                .map(page -> index.pageOf(index.view().wouldPlace(page)))
                .toList();
    }

    /** By source and line. */
    List<Problem> problems(Instant now, ZoneId zone) {
        List<Fault> all = new ArrayList<>(faults);
        all.addAll(index.view().clashes());
        hidden.forEach((source, page) -> {
            Schedule schedule = page.facts().schedule();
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
                .sorted(Comparator.comparing(Fault::source).thenComparingInt(Fault::line))
                .map(Problem::of)
                .toList();
    }
}
