package velour.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import velour.Velour;
import velour.kernel.Application;

class DatabaseTest extends OnEachDatabase {
    record Note(Long id, String body) {}

    @Test
    void queriesGiveValuesRecordsAndMaps() {
        create("notes (id {id}, body TEXT)");
        assertThat(db.execute("INSERT INTO notes (body) VALUES (?), (?)", "it's ?", null))
                .isEqualTo(2);

        assertThat(db.queryOne(long.class, "SELECT COUNT(*) FROM notes")).contains(2L);
        assertThat(db.query(Note.class, "SELECT * FROM notes WHERE id<?", 2)).containsExactly(new Note(1L, "it's ?"));
        assertThat(db.query(Map.class, "SELECT body FROM notes WHERE id = 1").toString())
                .isEqualTo("[{body=it's ?}]");
    }

    @Test
    void aTransactionIsAllOrNothing() {
        create("notes (id {id}, body TEXT)");
        assertThatThrownBy(() -> db.transaction(() -> {
                    mapper.insert(new Note(null, "mapper"));
                    db.transaction(() -> db.execute("INSERT INTO notes (body) VALUES ('nested')"));
                    db.jdbi().useHandle(handle -> handle.execute("INSERT INTO notes (body) VALUES ('jdbi')"));
                    throw new IllegalStateException("changed my mind");
                }))
                .hasMessage("changed my mind");
        db.transaction(() -> mapper.insert(new Note(null, "kept")));

        assertThat(db.query(String.class, "SELECT body FROM notes")).containsExactly("kept");
    }

    @Test
    void aNestedTransactionThatFailsUndoesOnlyItself() {
        create("notes (id {id}, body TEXT)");
        db.transaction(() -> {
            long id = mapper.insert(new Note(null, "outer"));
            assertThatThrownBy(() -> db.transaction(() -> {
                        mapper.insert(new Note(null, "inner"));
                        mapper.insert(new Note(id, "clash"));
                    }))
                    .isInstanceOf(DatabaseException.class);
        });
        assertThat(db.query(String.class, "SELECT body FROM notes")).containsExactly("outer");
    }

    @Test
    void aTransactionThatReturnsHasCommittedEvenAfterACaughtRefusal() {
        create("notes (id {id}, body TEXT)");
        Throwable failure = catchThrowable(() -> db.transaction(() -> {
            long id = mapper.insert(new Note(null, "first"));
            assertThatThrownBy(() -> mapper.insert(new Note(id, "clash"))).isInstanceOf(DatabaseException.class);
        }));
        assertThat(db.query(String.class, "SELECT body FROM notes")).hasSize(failure == null ? 1 : 0);
    }

    @Test
    void concurrentTransactionsThatReadFirstAllSucceed() throws InterruptedException {
        create("notes (id {id}, body TEXT)");
        List<Thread> writers = IntStream.range(0, 12)
                .mapToObj(i -> new Thread(() -> db.transaction(() -> {
                    mapper.insert(new Note(
                            null,
                            "after " + mapper.findAll(Note.class, Query.all()).size()));
                })))
                .toList();
        writers.forEach(Thread::start);
        for (Thread writer : writers) {
            writer.join();
        }
        assertThat(mapper.findAll(Note.class, Query.all())).hasSize(12);
    }

    @Test
    void foreignKeysHold() {
        create("notes (id {id})");
        create("stars (note_id BIGINT, FOREIGN KEY (note_id) REFERENCES notes (id))");

        assertThatThrownBy(() -> db.execute("INSERT INTO stars VALUES (?)", 5))
                .isInstanceOfSatisfying(
                        DatabaseException.class,
                        e -> assertThat(e.isConstraintViolation()).isTrue());
        assertThatThrownBy(() -> db.execute("INSERT INTO nowhere VALUES (?)", "secret"))
                .hasMessageNotContaining("secret")
                .isInstanceOfSatisfying(
                        DatabaseException.class,
                        e -> assertThat(e.isConstraintViolation()).isFalse());
    }

    @Test
    void iterateAllWalksAMillionRowsInA64MegabyteHeap() throws Exception {
        create("digits (d INTEGER)");
        db.execute("INSERT INTO digits VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)");
        create("notes (id BIGINT, body VARCHAR(100))");
        db.execute(
                "INSERT INTO notes SELECT a.d + 10 * b.d + 100 * c.d + 1000 * d.d + 10000 * e.d + 100000 * f.d, ?"
                        + " FROM digits a, digits b, digits c, digits d, digits e, digits f",
                "x".repeat(100));

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Path output = site.resolve("output");
        ProcessBuilder walk = new ProcessBuilder(
                java,
                "-Xmx64m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Walk.class.getName(),
                site.toString());
        walk.environment().put("DB_URL", url);
        walk.redirectErrorStream(true).redirectOutput(output.toFile()).start().waitFor();

        assertThat(output).content().contains("Sum: " + (499_999_500_000L + 100_000_000L));
    }

    static final class Walk {
        private Walk() {}

        public static void main(String[] args) {
            try (Application app = Velour.bootstrap(Path.of(args[0])).boot();
                    Stream<Note> notes = app.get(DataMapper.class).iterateAll(Note.class, Query.all())) {
                System.out.println("Sum: "
                        + notes.mapToLong(note -> note.id() + note.body().length())
                                .sum());
            }
        }
    }

    @Test
    void argumentsThatDoNotFitTheMarksAreExplained() {
        assertThatThrownBy(() -> db.query(Long.class, "SELECT ? + ?", 1)).hasMessageContaining("one ? for each");
        assertThatThrownBy(() -> db.query(Long.class, "SELECT ?", 1, 2)).hasMessageContaining("one ? for each");
        assertThatThrownBy(() -> db.query(Long.class, "SELECT :id", 1)).hasMessageContaining("need jdbi()");
        assertThatThrownBy(() -> db.query(Long.class, "SELECT ? WHERE 1 IN (?)", 1, List.of(1, 2)))
                .hasMessageContaining("A list cannot fill IN (?)");
        assertThat(db.query(Long.class, "SELECT 7 WHERE 1 IN (?)", 1)).containsExactly(7L);
    }
}
