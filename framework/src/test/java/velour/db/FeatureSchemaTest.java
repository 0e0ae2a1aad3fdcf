package velour.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import velour.Velour;
import velour.kernel.Application;

class FeatureSchemaTest extends OnEachDatabase {
    private static final String[] BOTH = {"V1__notes.sql", "V2__text.sql"};

    private void requireAfresh(String... scripts) {
        try (Application other = Velour.bootstrap(site, Map.of("DB_URL", url)).boot()) {
            other.get(Migrations.class).require("notes", getClass(), scripts);
        }
    }

    @Test
    void tablesAreMadeOnFirstUseUpgradedAndNeverDowngraded() {
        Migrations migrations = app.get(Migrations.class);
        assertThat(migrations.hasTables("notes")).isFalse();
        assertThat(site).isEmptyDirectory();

        requireAfresh(BOTH[0]);
        assertThat(migrations.hasTables("notes")).isTrue();
        db.execute("INSERT INTO velour_notes (id) VALUES (1)");
        requireAfresh(BOTH);
        db.execute("UPDATE velour_notes SET words = 'kept'");

        assertThatThrownBy(() -> requireAfresh(BOTH[0])).hasMessageContaining("newer Velour");
        assertThat(db.query(String.class, "SELECT words FROM velour_notes")).containsExactly("kept");
        migrations.add("notes", site.resolve("none"));
        assertThat(migrations.migrate()).extracting(Migrations.Status::script).containsExactly("V1__sources.sql");
    }

    @Test
    void firstUseMayBeInsideATransactionThatIsUndone() {
        Migrations migrations = app.get(Migrations.class);
        create("orders (id INTEGER)");
        Runnable work = () -> {
            db.query(Long.class, "SELECT COUNT(*) FROM orders");
            db.execute("INSERT INTO orders VALUES (1)");
            migrations.require("notes", getClass(), BOTH);
            db.execute("INSERT INTO velour_notes VALUES (1, 'one')");
        };

        assertThatThrownBy(() -> db.transaction(() -> {
                    work.run();
                    throw new IllegalStateException("undo");
                }))
                .hasMessage("undo");
        db.transaction(work);

        assertThat(db.query(Long.class, "SELECT id FROM velour_notes")).containsExactly(1L);
        assertThat(db.query(Long.class, "SELECT id FROM orders")).containsExactly(1L);
    }

    @Test
    void serversMayStartTogether() {
        db.query(Long.class, "SELECT 1");
        Stream.generate(() -> CompletableFuture.runAsync(() -> requireAfresh(BOTH), task -> new Thread(task).start()))
                .limit(3)
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(db.query(String.class, "SELECT words FROM velour_notes")).isEmpty();
    }
}
