package velour.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static velour.db.Query.all;
import static velour.db.Query.where;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DataMapperTest extends OnEachDatabase {
    record UserProfile(Long id, String displayName, String role, Integer order) {}

    static class Base {
        long id;
    }

    static class Member extends Base {
        private String displayName;
        transient String note = "kept";
        String unstored;

        String displayName() {
            return displayName;
        }
    }

    @BeforeEach
    void createTable() {
        create("user_profiles (id {id}, display_name VARCHAR(99), role VARCHAR(20) DEFAULT 'reader', `order` INTEGER)");
    }

    @Test
    void insertLeavesKeysAndDefaultsToTheDatabase() {
        assertThat(mapper.insert(new UserProfile(null, "tea", null, 7))).isEqualTo(1);
        assertThat(mapper.insert(new UserProfile(null, null, null, null))).isEqualTo(2);
        assertThat(mapper.insert(new UserProfile(40L, "mint", null, null))).isEqualTo(40);

        assertThat(mapper.findOne(UserProfile.class, where("id", 1))).contains(new UserProfile(1L, "tea", "reader", 7));
        assertThat(mapper.findOne(UserProfile.class, where("id", 3))).isEmpty();
    }

    @Test
    void keysNeedNotBeNumbersOrBeNamedId() {
        record Ticket(UUID code, String seat) {}
        UUID generated = UUID.fromString("6f1c2a3e-9b1d-4c57-8a52-0d3f4e5a6b7c");
        create("tickets (code " + (kind == TestDatabase.SQLITE ? "TEXT" : "UUID") + " DEFAULT '" + generated
                + "' PRIMARY KEY, seat TEXT)");
        UUID given = UUID.randomUUID();

        assertThat(mapper.insert(new Ticket(null, "a"), UUID.class)).isEqualTo(generated);
        assertThat(mapper.insert(new Ticket(given, "b"), UUID.class)).isEqualTo(given);
        assertThat(mapper.insert(new Ticket(UUID.randomUUID(), "c"))).isZero();
        assertThat(mapper.findOne(Ticket.class, where("code", given.toString())))
                .contains(new Ticket(given, "b"));
    }

    @Test
    void aTableWithoutOneKeyColumnHasNoIdToReturn() {
        record Link(int a, int b) {}
        create("links (a INTEGER, b INTEGER, PRIMARY KEY (a, b))");

        assertThat(mapper.insert(new Link(0, 5))).isZero();
        assertThatThrownBy(() -> mapper.insert(new Link(1, 1), Long.class))
                .hasMessageContaining("Nothing was inserted");
        assertThat(mapper.findAll(Link.class, all())).containsExactly(new Link(0, 5));
    }

    @Test
    void plainClassesMapThroughTheirFields() {
        Member member = new Member();
        member.displayName = "tea";
        DataMapper profiles = mapper.withTable("user_profiles");

        assertThat(List.of(profiles.insert(member), profiles.insert(member))).containsExactly(1L, 2L);

        Member found = profiles.findOne(Member.class, where("id", 2)).orElseThrow();
        assertThat(List.of(found.id, found.displayName(), found.note)).containsExactly(2L, "tea", "kept");
        assertThat(found.unstored).isNull();
    }

    @Test
    void nullMeansIsNullAndAListMeansIn() {
        seed();
        assertThat(names(where("order", null))).containsExactly("c");
        assertThat(names(where("order", List.of(1, 2)))).containsExactlyInAnyOrder("a", "b", "d");
        assertThat(names(where("order", Arrays.asList(1, null)))).containsExactlyInAnyOrder("b", "c");
        assertThat(names(where("order", List.of()))).isEmpty();
        assertThat(names(where(Map.of("order", 2, "role", "editor")))).containsExactly("a");
    }

    @Test
    void rowsAreOrderedAndPaged() {
        seed();
        Query sorted = all().orderBy("role").orderByDescending("displayName");
        assertThat(names(sorted)).containsExactly("b", "a", "d", "c");
        assertThat(names(sorted.limit(2).offset(1))).containsExactly("a", "d");
        assertThat(names(sorted.offset(3))).containsExactly("c");
        assertThat(names(sorted.limit(0))).isEmpty();
        assertThatThrownBy(() -> sorted.limit(-1)).hasMessageContaining("negative");
    }

    @Test
    void updateAndDeleteReturnTheCount() {
        seed();
        assertThat(mapper.update(new UserProfile(null, "a", "owner", null), where("id", 1)))
                .isEqualTo(1);
        assertThat(mapper.findOne(UserProfile.class, where("id", 1))).contains(new UserProfile(1L, "a", "owner", null));
        assertThat(mapper.update(UserProfile.class, Map.of("role", "reader"), where("id", List.of(2, 3))))
                .isEqualTo(2);
        assertThat(mapper.delete(UserProfile.class, where("role", "reader"))).isEqualTo(3);
        assertThat(mapper.delete(UserProfile.class, where("id", List.of()))).isZero();
        assertThat(names(all())).containsExactly("a");
    }

    @Test
    void updateAndDeleteRefuseAnEmptyConditionOrALimit() {
        seed();
        for (Query query :
                List.of(all(), where(Map.of()), where("role", "reader").limit(1))) {
            assertThatThrownBy(() -> mapper.delete(UserProfile.class, query)).hasMessageContaining("Refusing");
            assertThatThrownBy(() -> mapper.update(new UserProfile(null, "x", "x", 0), query))
                    .hasMessageContaining("Refusing");
        }
        assertThat(names(all().orderBy("id"))).containsExactly("a", "b", "c", "d");
    }

    @Test
    void valuesStayTextAndNamesAreChecked() {
        String text = "'); DROP TABLE user_profiles; -- \\ ? :name <x> 🍵";
        mapper.insert(new UserProfile(null, text, null, null));

        assertThatThrownBy(() -> names(all().orderBy("id; --")))
                .hasMessageContaining("cannot name a table or a column");
        assertThatThrownBy(() -> mapper.withTable("a`b").findAll(UserProfile.class, all()))
                .hasMessageContaining("cannot name");
        assertThatThrownBy(() -> mapper.delete(UserProfile.class, where("typo", "typo")))
                .isInstanceOf(DatabaseException.class)
                .hasMessageContaining("typo");
        assertThat(names(where("displayName", text))).containsExactly(text);
    }

    @Test
    void aMappingOfAFieldThatTheEntityLacksIsRefused() {
        create("legacy (id {id}, usr_name TEXT)");
        ResultSetMapping byId = ResultSetMapping.table("legacy").map("id", "id");
        DataMapper swapped = mapper.withMapping(byId.map("usr_name", "displayName"));
        DataMapper misspelt = mapper.withMapping(byId.map("displayNmae", "usr_name"));
        UserProfile tea = new UserProfile(null, "tea", null, null);

        assertThatThrownBy(() -> swapped.insert(tea))
                .hasMessageContainingAll(
                        "usr_name, which UserProfile lacks", "swapped", "map(\"displayName\", \"usr_name\")");
        assertThatThrownBy(() -> swapped.delete(UserProfile.class, where("displayName", "tea")))
                .hasMessageContaining("swapped");
        assertThatThrownBy(() -> misspelt.insert(tea))
                .hasMessageContainingAll("displayNmae", "Did you mean")
                .hasMessageNotContaining("swapped");
        assertThatThrownBy(() -> misspelt.update(tea, where("id", 1))).hasMessageContaining("displayNmae");
        assertThatThrownBy(() -> misspelt.findAll(UserProfile.class, all())).hasMessageContaining("displayNmae");
        assertThat(db.query(Long.class, "SELECT id FROM legacy")).isEmpty();
    }

    @Test
    void aNarrowerRecordReadsAndUpdatesThroughAWiderMapping() {
        record Name(String displayName) {}
        create("legacy (id {id}, usr_name TEXT)");
        DataMapper legacy = mapper.withMapping(
                ResultSetMapping.table("legacy").map("id", "id").map("displayName", "usr_name"));
        long id = legacy.insert(new UserProfile(null, "tea", null, null));

        legacy.update(new Name("mint"), where("id", id));

        assertThat(legacy.findAll(Name.class, all())).containsExactly(new Name("mint"));
    }

    @Test
    void anExplicitMappingHoldsForReadsAndWrites() {
        create("legacy (`No` {id}, `UsrName` TEXT, role TEXT)");
        DataMapper legacy = mapper.withMapping(
                ResultSetMapping.table("legacy").map("id", "No").map("displayName", "UsrName"));

        long id = legacy.insert(new UserProfile(null, "tea", "not mapped", 1));
        legacy.update(new UserProfile(null, "mint", null, null), where("displayName", "tea"));

        assertThat(legacy.findAll(UserProfile.class, all().orderBy("id")))
                .containsExactly(new UserProfile(id, "mint", null, null));
        assertThat(legacy.connection().queryOne(String.class, "SELECT role FROM legacy"))
                .isEmpty();
        assertThatThrownBy(() -> legacy.delete(UserProfile.class, where("role", null)))
                .hasMessageContaining("has no field role");
        assertThat(legacy.delete(UserProfile.class, where("id", id))).isEqualTo(1);
    }

    @Test
    void theNameConverterCanBeReplaced() {
        record TeaPot(Long id, String madeOf) {}
        create("`TeaPot` (id {id}, `madeOf` TEXT)");
        DataMapper literal = mapper.withNames(NameConverter.unchanged());

        literal.insert(new TeaPot(null, "clay"));

        assertThat(literal.findAll(TeaPot.class, where("madeOf", "clay"))).containsExactly(new TeaPot(1L, "clay"));
    }

    @Test
    void theHydratorCanBeReplaced() {
        DataMapper words = mapper.withTable("user_profiles").withHydrator(new Hydrator() {
            @Override
            public <T> T hydrate(Class<T> type, Row row) {
                return type.cast(List.of(row.get("displayName", String.class), row.get("role", String.class)));
            }

            @Override
            public Map<String, Object> extract(Object entity) {
                return Collections.singletonMap("displayName", entity.toString().toUpperCase(Locale.ROOT));
            }
        });

        words.insert("tea");

        assertThat(words.findOne(List.class, all()).map(Object::toString)).contains("[TEA, reader]");
    }

    @Test
    void iterateAllTakesTheSameQueryAndLetsTheLoopWrite() {
        seed();
        try (Stream<UserProfile> rows = mapper.iterateAll(
                UserProfile.class,
                where("order", List.of(1, 2)).orderByDescending("id").limit(2))) {
            rows.forEach(row -> mapper.delete(UserProfile.class, where("id", row.id())));
        }
        assertThat(names(all().orderBy("id"))).containsExactly("a", "c");
    }

    @Test
    void iterateAllGivesItsConnectionBackHoweverItEnds() {
        seed();
        for (int moreThanThePool = 0; moreThanThePool < 6; moreThanThePool++) {
            assertThat(mapper.iterateAll(UserProfile.class, all()).toList()).hasSize(4);
            try (Stream<UserProfile> rows = mapper.iterateAll(UserProfile.class, all())) {
                assertThat(rows.findFirst()).isPresent();
            }
            assertThatThrownBy(() -> mapper.iterateAll(UserProfile.class, where("typo", 1)))
                    .isInstanceOf(DatabaseException.class);
            assertThatThrownBy(() -> mapper.iterateAll(UserProfile.class, all()).forEach(row -> {
                        throw new IllegalStateException("mine");
                    }))
                    .hasMessage("mine");
        }
    }

    @Test
    void iterateAllSeesItsOwnTransaction() {
        assertThat(db.transaction(() -> {
                    seed();
                    return mapper.iterateAll(UserProfile.class, all()).count();
                }))
                .isEqualTo(4);
    }

    private void seed() {
        mapper.insert(new UserProfile(null, "a", "editor", 2));
        mapper.insert(new UserProfile(null, "b", "editor", 1));
        mapper.insert(new UserProfile(null, "c", null, null));
        mapper.insert(new UserProfile(null, "d", null, 2));
    }

    private List<String> names(Query query) {
        return mapper.findAll(UserProfile.class, query).stream()
                .map(UserProfile::displayName)
                .toList();
    }
}
