package velour.app.admin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import velour.app.admin.MovePlan.Kind;
import velour.app.admin.MovePlan.Step;
import velour.content.ContentDriver;
import velour.content.PageService;
import velour.content.SourceKind;
import velour.content.StaleRevisionException;
import velour.db.DatabaseException;
import velour.support.UnavailableException;
import velour.support.VelourException;

/** Carries out moves. Each step may be done twice, and none overwrites what has changed since the plan was made. */
record Mover(PageService pages, SourceFiles files, PageCatalog catalog, MoveJournal journal, History history) {
    /** Returns what could not be done. */
    List<String> start(MovePlan plan, Author author) {
        return run(journal.begin(plan, author));
    }

    List<String> finish() {
        return run(journal.unfinished().orElseThrow(() -> new EditRefusal(404, "No move is unfinished.")));
    }

    private List<String> run(MoveJournal.Move move) {
        List<String> notes = new ArrayList<>();
        Function<String, Visibility> visibilities = catalog.visibilities();
        for (MoveJournal.Entry entry : journal.entries(move)) {
            Step step = journal.open(move, entry).orElse(null);
            if (step == null) {
                continue;
            }
            try {
                take(step, visibilities.apply(step.origin()), move);
            } catch (UnavailableException | DatabaseException outage) {
                throw outage;
            } catch (VelourException refused) {
                if (journal.open(move, entry).isEmpty()) {
                    // Someone else has done the step meanwhile, and perhaps removed its origin.
                    continue;
                }
                if (step.makesTarget()) {
                    undo(move);
                    throw new EditRefusal(422, "Nothing was moved. " + refused.getMessage());
                }
                String why = refused instanceof StaleRevisionException
                        ? "It was changed during the move."
                        : refused.getMessage();
                notes.add(
                        step.kind() == Kind.RELINK
                                ? "The links in " + step.origin() + " stay as they were. " + why
                                : step.origin() + " is still there, beside " + step.target() + ". " + why
                                        + " Compare the two, and delete one.");
            }
            journal.markDone(move, entry, true);
        }
        journal.end(move);
        return notes;
    }

    private void take(Step step, Visibility visibility, MoveJournal.Move move) {
        if (step.kind() == Kind.REMOVE) {
            remove(step, visibility, move);
            return;
        }
        byte[] content = contentOf(step);
        SourceFiles.Stored target = files.read(step.target());
        if (target.exists() && Arrays.equals(target.copy().bytes(), content)) {
            return;
        }
        try {
            if (step.makesTarget()) {
                pages.save(step.target(), content, ContentDriver.ABSENT);
            } else {
                history.keep(
                        target.copy(),
                        visibility,
                        "relink",
                        move.account(),
                        move.id(),
                        () -> pages.save(step.target(), content, step.revision()));
            }
        } catch (StaleRevisionException changed) {
            // Another server may be finishing the same move.
            if (!Arrays.equals(files.read(step.target()).copy().bytes(), content)) {
                throw step.makesTarget() ? EditRefusal.taken(step.target()) : changed;
            }
        }
    }

    private void remove(Step step, Visibility visibility, MoveJournal.Move move) {
        if (files.exists(step.origin())) {
            if (!files.exists(step.target())) {
                throw EditRefusal.missing(step.target());
            }
            Runnable delete = () -> files.delete(step.origin(), step.revision());
            if (files.is(SourceKind.ASSET, step.origin())) {
                delete.run();
            } else {
                history.keep(files.read(step.origin()).copy(), visibility, "move", move.account(), move.id(), delete);
            }
        }
        history.rename(step.origin(), step.target());
    }

    /** Takes back the copies, while no other file has been touched. One that someone has changed stays. */
    private void undo(MoveJournal.Move move) {
        List<MoveJournal.Entry> entries = new ArrayList<>(journal.entries(move));
        Collections.reverse(entries);
        for (MoveJournal.Entry entry :
                entries.stream().filter(MoveJournal.Entry::done).toList()) {
            journal.markDone(move, entry, false);
            journal.open(move, entry)
                    .filter(step -> step.makesTarget() && files.exists(step.origin()))
                    .ifPresent(step -> {
                        SourceFiles.Stored copy = files.read(step.target());
                        if (copy.exists() && Arrays.equals(copy.copy().bytes(), contentOf(step))) {
                            files.delete(step.target(), copy.revision());
                        }
                    });
        }
        journal.end(move);
    }

    private byte[] contentOf(Step step) {
        return step.kind() == Kind.COPY
                ? pages.source(step.origin()).orElseThrow(() -> EditRefusal.missing(step.origin()))
                : step.content();
    }
}
