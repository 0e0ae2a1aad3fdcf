package velour.app.admin;

import java.time.Clock;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageStatus;
import velour.content.WorkingCopy;

/** The changes to front matter that publish, schedule and unpublish a page. Nothing is stored here. */
record Publishing(MatterForm form, PageCatalog catalog, Clock clock) {
    static final List<String> DATE_KEYS =
            List.of("date", "publishDate", "pubDate", "pubDatetime", "published_at", "created_at");

    /** A date that is still to come becomes the present, and so does a missing one among pages that have dates. */
    WorkingCopy publish(WorkingCopy copy) {
        WorkingCopy next = withoutDraftMark(copy);
        Page page = next.page();
        boolean undatedPost = page.date() == null
                && !FileNames.isIndex(page.source())
                && catalog.mostIn(FileNames.folder(page.source()), other -> other.date() != null);
        if (page.status() == PageStatus.SCHEDULED || undatedPost) {
            next = dated(next, OffsetDateTime.now(clock).truncatedTo(ChronoUnit.SECONDS));
        }
        return expect(PageStatus.PUBLISHED, next);
    }

    WorkingCopy schedule(WorkingCopy copy, String time) {
        OffsetDateTime start;
        try {
            start = OffsetDateTime.parse(time);
        } catch (DateTimeParseException e) {
            throw new EditRefusal(422, "\"" + time + "\" is not a time. Write it like 2030-03-01T10:00+01:00.");
        }
        if (!start.toInstant().isAfter(clock.instant())) {
            throw new EditRefusal(422, "That time has passed. Choose a later one, or publish the page now.");
        }
        return expect(PageStatus.SCHEDULED, dated(withoutDraftMark(copy), start));
    }

    WorkingCopy unpublish(WorkingCopy copy) {
        return copy.page().status() == PageStatus.DRAFT
                ? copy
                : copy.with(PageEdit.of().setInPlace("draft", true));
    }

    private WorkingCopy withoutDraftMark(WorkingCopy copy) {
        List<String> missing = form.missing(copy);
        if (!missing.isEmpty()) {
            throw new EditRefusal(
                    422, "This page needs " + String.join(" and ", missing) + ". Fill that in under Details.");
        }
        WorkingCopy next = copy.with(PageEdit.of().publish());
        if (next.page().status() == PageStatus.DRAFT
                && "false".equals(copy.keys().get("publish"))) {
            next = next.with(
                    catalog.usesMarks()
                            ? PageEdit.of().setInPlace("publish", true)
                            : PageEdit.of().remove("publish"));
        }
        // Then its folder makes it one.
        return next.page().status() == PageStatus.DRAFT
                ? next.with(PageEdit.of().setInPlace("draft", false))
                : next;
    }

    /** A page waits for the latest of its dates. So all are set, but for the day on which it was made. */
    private static WorkingCopy dated(WorkingCopy copy, OffsetDateTime time) {
        Map<String, Object> keys = copy.keys();
        List<String> present = DATE_KEYS.stream()
                .flatMap(key -> MatterForm.written(keys, key).stream())
                .toList();
        PageEdit edit = PageEdit.of();
        for (String key : present.isEmpty() ? List.of("date") : present) {
            edit = key.equalsIgnoreCase("created_at") && present.size() > 1 ? edit : edit.setInPlace(key, time);
        }
        return copy.with(edit);
    }

    private static WorkingCopy expect(PageStatus wanted, WorkingCopy copy) {
        PageStatus status = copy.page().status();
        if (status != wanted) {
            throw new EditRefusal(
                    422,
                    status == PageStatus.EXPIRED
                            ? "This page has expired. Change or remove its expiry date first."
                            : "This page would still be hidden. See its front matter, and its folder's _folder.yaml."
                                    + " Another tool's project may also need it to have a date or an order.");
        }
        return copy;
    }
}
