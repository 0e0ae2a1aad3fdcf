package velour.app.admin;

import java.util.List;
import java.util.Set;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageStatus;
import velour.content.WorkingCopy;

/**
 * How far a page is kept from view. Its folder and its file name have a say in that, so a text that comes to another
 * place, or back to a folder that has changed, must be told again.
 */
record Visibility(Set<String> readers, boolean unpublished, boolean unlisted) {
    static final Visibility ANYONE = new Visibility(Set.of(), false, false);

    static Visibility of(Page page) {
        return new Visibility(page.readers(), page.status() != PageStatus.PUBLISHED, !page.isListed());
    }

    /** Adds whatever it takes for no more people to see the page, and a note of each key. */
    WorkingCopy keptIn(WorkingCopy copy, List<String> notes) {
        Page page = copy.page();
        PageEdit edit = PageEdit.of();
        int before = notes.size();
        if (!readers.isEmpty() && !readers.equals(page.readers())) {
            edit = edit.setInPlace("readers", readers.stream().sorted().toList());
            notes.add(copy.source() + " gets the readers that its old folder gave it.");
        }
        if (unpublished && page.status() == PageStatus.PUBLISHED) {
            edit = edit.setInPlace("draft", true);
            notes.add(copy.source() + " is marked as a draft, since it would be published in its new place.");
        }
        if (unlisted && page.isListed()) {
            edit = edit.setInPlace("unlisted", true);
            notes.add(copy.source() + " is marked as unlisted, as it was in its old place.");
        }
        return notes.size() == before ? copy : copy.with(edit);
    }
}
