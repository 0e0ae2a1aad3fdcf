package velour.app.admin;

import java.util.List;
import java.util.Optional;
import velour.db.Database;
import velour.db.DatabaseException;

/** The steps of the one move that is under way. They are stored before the first is done, so any server can go on. */
record MoveJournal(EditorTables tables) {
    /** @param id tells it from a move that begins once this one is finished */
    record Move(String id, String origin, String target, String account) {}

    /** A step, by its place in the move. */
    record Entry(int step, String kind, String origin, String target, String revision, boolean done) {}

    Move begin(MovePlan plan, Author author) {
        requireNone();
        Database db = tables.get();
        Move move = new Move(History.newBatch(), plan.from(), plan.to(), author.name());
        try {
            db.transaction(() -> {
                // The one row, so that of two moves that begin at once, one fails.
                db.execute(
                        "INSERT INTO velour_moves (slot, id, origin, target, account) VALUES (1, ?, ?, ?, ?)",
                        move.id(),
                        move.origin(),
                        move.target(),
                        move.account());
                int number = 0;
                for (MovePlan.Step step : plan.steps()) {
                    db.execute(
                            "INSERT INTO velour_move_steps (move_id, step, kind, origin, target, revision, done, content)"
                                    + " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                            move.id(),
                            number++,
                            step.kind().name(),
                            step.origin(),
                            step.target(),
                            step.revision(),
                            false,
                            step.content());
                }
            });
        } catch (DatabaseException e) {
            requireNone();
            throw e;
        }
        return move;
    }

    void requireNone() {
        unfinished().ifPresent(move -> {
            throw new EditRefusal(
                    422,
                    "The move of " + move.origin() + " to " + move.target()
                            + " is not finished. Finish it from the list of pages, or with page:move --finish.");
        });
    }

    Optional<Move> unfinished() {
        return tables.exist()
                ? tables.get().queryOne(Move.class, "SELECT id, origin, target, account FROM velour_moves")
                : Optional.empty();
    }

    List<Entry> entries(Move move) {
        return tables.get()
                .query(
                        Entry.class,
                        "SELECT step, kind, origin, target, revision, done FROM velour_move_steps WHERE move_id = ? ORDER BY step",
                        move.id());
    }

    /** Empty if someone else has done the step meanwhile. */
    Optional<MovePlan.Step> open(Move move, Entry entry) {
        return tables.get()
                .queryOne(
                        byte[].class,
                        "SELECT content FROM velour_move_steps WHERE move_id = ? AND step = ? AND done = ?",
                        move.id(),
                        entry.step(),
                        false)
                .map(content -> new MovePlan.Step(
                        MovePlan.Kind.valueOf(entry.kind()),
                        entry.origin(),
                        entry.target(),
                        entry.revision(),
                        content));
    }

    void markDone(Move move, Entry entry, boolean done) {
        tables.get()
                .execute(
                        "UPDATE velour_move_steps SET done = ? WHERE move_id = ? AND step = ?",
                        done,
                        move.id(),
                        entry.step());
    }

    void end(Move move) {
        Database db = tables.get();
        db.transaction(() -> {
            db.execute("DELETE FROM velour_move_steps WHERE move_id = ?", move.id());
            db.execute("DELETE FROM velour_moves WHERE id = ?", move.id());
        });
    }
}
