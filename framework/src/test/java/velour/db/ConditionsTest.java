package velour.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConditionsTest extends OnEachDatabase {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");

    record Tea(long id, String name, Integer price, Instant added) {}

    @BeforeEach
    void fill() {
        String time =
                kind == TestDatabase.SQLITE ? "TEXT" : kind == TestDatabase.MARIADB ? "DATETIME(6)" : "TIMESTAMPTZ";
        create("teas (id {id}, name VARCHAR(40), price INTEGER, added " + time + ")");
        mapper.insert(new Tea(0, "Green", 9, NOON));
        mapper.insert(new Tea(0, "100% green!", 10, NOON.plusMillis(500)));
        mapper.insert(new Tea(0, "a_b\\c", 100, NOON.plusSeconds(1)));
        mapper.insert(new Tea(0, "Black", null, null));
    }

    private List<Integer> ids(Query query) {
        List<Integer> ids = mapper.findAll(Tea.class, query.orderBy("id")).stream()
                .map(tea -> (int) tea.id())
                .toList();
        assertThat(mapper.count(Tea.class, query)).isEqualTo(ids.size());
        return ids;
    }

    @Test
    void comparesNumbersAndTimes() {
        assertThat(ids(Query.all().lessThan("price", 10))).containsExactly(1);
        assertThat(ids(Query.all().atMost("price", 10))).containsExactly(1, 2);
        assertThat(ids(Query.all().atLeast("price", 10))).containsExactly(2, 3);
        assertThat(ids(Query.all().greaterThan("added", NOON).lessThan("added", NOON.plusSeconds(1))))
                .containsExactly(2);
        assertThatThrownBy(() -> Query.all().atLeast("price", null))
                .hasMessageContaining("Cannot compare price with null");
    }

    @Test
    void notIsTheExactOpposite() {
        assertThat(ids(Query.all().not("price", 9))).containsExactly(2, 3, 4);
        assertThat(ids(Query.all().not("price", null))).containsExactly(1, 2, 3);
        assertThat(ids(Query.all().not("price", Arrays.asList(9, 10, null)))).containsExactly(3);
        assertThat(ids(Query.all().not("price", List.of()))).containsExactly(1, 2, 3, 4);
    }

    @Test
    void matchesTextAlikeOnEveryDatabase() {
        assertThat(ids(Query.all().like("name", "%GREEN%"))).containsExactly(1, 2);
        assertThat(ids(Query.all().like("name", "_____"))).containsExactly(1, 3, 4);
        assertThat(ids(Query.all().like("name", "100\\%%!"))).containsExactly(2);
        assertThat(ids(Query.all().contains("name", "%"))).containsExactly(2);
        assertThat(ids(Query.all().contains("name", "_b\\"))).containsExactly(3);
        assertThat(ids(Query.all().contains("name", "' OR 1=1 --"))).isEmpty();
        assertThat(ids(Query.all().contains("name", "\0"))).isEmpty();
    }

    @Test
    void orAndGroupsBindAsTheyAreWritten() {
        Query either =
                Query.where("price", 9).or(Query.all().atLeast("price", 10).contains("name", "b"));

        assertThat(ids(either)).containsExactly(1, 3);
        assertThat(ids(either.and("name", "Green"))).containsExactly(1);
        assertThat(ids(Query.all().greaterThan("id", 1).and(either))).containsExactly(3);
        assertThat(mapper.count(Tea.class, either.limit(1).offset(5))).isEqualTo(2);
        assertThatThrownBy(() -> either.or(either.limit(1))).hasMessageContaining("outer one");
        assertThatThrownBy(() -> mapper.delete(Tea.class, either.or(Query.all())))
                .hasMessageContaining("Refusing");
        assertThat(mapper.update(Tea.class, Map.of("price", 1), either)).isEqualTo(2);
        assertThat(mapper.delete(Tea.class, Query.all().lessThan("price", 2))).isEqualTo(2);
    }
}
