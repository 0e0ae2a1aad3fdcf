package velour.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ColumnTypesTest extends OnEachDatabase {
    private static final TimeZone ZONE = TimeZone.getDefault();

    enum Size {
        SMALL,
        LARGE {
            @Override
            public String toString() {
                return "L";
            }
        }
    }

    record Address(String city, LocalDate since) {}

    static class Sample {
        Long id;
        Size size;
        UUID code;
        Boolean active;
        BigDecimal price;
        BigDecimal exact;
        BigInteger huge;
        Double ratio;
        Instant moment;
        OffsetDateTime offsetTime;
        ZonedDateTime zonedTime;
        LocalDateTime wallTime;
        LocalDate day;
        LocalTime opens;
        Duration length;
        YearMonth month;
        ZoneId zone;
        byte[] bytes;
        Optional<String> nickname = Optional.empty();
        Address home;
        List<Address> moves;
        Map<String, Integer> scores;
    }

    // A zone with daylight saving shows any conversion that passes through the JVM's zone.
    @BeforeAll
    static void leaveUtc() {
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    }

    @AfterAll
    static void restoreZone() {
        TimeZone.setDefault(ZONE);
    }

    @Test
    void everyTypeRoundTripsAndCanBeACondition() {
        createSamples();
        Sample sample = new Sample();
        sample.size = Size.LARGE;
        sample.code = UUID.randomUUID();
        sample.active = false;
        sample.price = new BigDecimal("19.90");
        sample.exact = new BigDecimal("12345678901234567890.0123456789");
        sample.huge = new BigInteger("123456789012345678901234567890");
        sample.ratio = 0.1 + 0.2;
        sample.moment = Instant.parse("2024-03-10T02:30:00.123456Z");
        sample.offsetTime = OffsetDateTime.parse("2044-06-01T12:00+05:30");
        sample.zonedTime = ZonedDateTime.parse("1960-06-01T12:00+02:00[Europe/Warsaw]");
        sample.wallTime = LocalDateTime.parse("2024-03-10T02:30:00");
        sample.day = LocalDate.parse("2024-02-29");
        sample.opens = LocalTime.parse("09:05:00.25");
        sample.length = Duration.ofMinutes(90);
        sample.month = YearMonth.of(2024, 3);
        sample.zone = ZoneId.of("Asia/Tokyo");
        sample.bytes = new byte[] {0, -1, 39};
        sample.nickname = Optional.of("thé 🍵");
        sample.home = new Address("Kyoto \"old\"", sample.day);
        sample.moves = List.of(sample.home);
        sample.scores = Map.of("tea", 3);
        sample.id = mapper.insert(sample);

        Query query = Query.where(Map.of(
                "size",
                sample.size,
                "code",
                sample.code,
                "active",
                false,
                "price",
                sample.price,
                "moment",
                sample.moment,
                "offsetTime",
                sample.offsetTime,
                "wallTime",
                sample.wallTime,
                "day",
                sample.day,
                "opens",
                sample.opens));
        // Drivers change to binary transfer once a statement has been used a few times.
        for (int i = 0; i < 7; i++) {
            assertThat(mapper.findOne(Sample.class, query).orElseThrow())
                    .usingRecursiveComparison()
                    .withEqualsForType(OffsetDateTime::isEqual, OffsetDateTime.class)
                    .withEqualsForType(ZonedDateTime::isEqual, ZonedDateTime.class)
                    .isEqualTo(sample);
        }

        Sample blank = new Sample();
        blank.id = sample.id;
        mapper.update(blank, query);
        assertThat(mapper.findOne(Sample.class, Query.all()).orElseThrow())
                .usingRecursiveComparison()
                .isEqualTo(blank);
    }

    @Test
    void timesSortInTimeOrderAndDefaultsAreUtc() {
        record Visit(Instant seen) {}
        create("visits (seen " + pick("TEXT", "TIMESTAMP", "DATETIME(6)") + " DEFAULT CURRENT_TIMESTAMP)");
        Instant noon = Instant.parse("2001-01-01T12:00:00Z");
        List.of(noon.plusMillis(500), noon.plusSeconds(1), noon).forEach(time -> mapper.insert(new Visit(time)));
        Instant before = Instant.now().minusSeconds(1);
        mapper.insert(new Visit(null));

        List<Instant> seen = db.query(Instant.class, "SELECT seen FROM visits ORDER BY seen");

        assertThat(seen).startsWith(noon, noon.plusMillis(500), noon.plusSeconds(1));
        assertThat(seen.get(3)).isBetween(before, Instant.now());
    }

    @Test
    void aValueThatDoesNotFitNamesItsColumn() {
        record Counted(int total) {}
        assertThatThrownBy(() -> db.query(Counted.class, "SELECT NULL AS total"))
                .hasMessageContainingAll("total", "use Integer");
        assertThatThrownBy(() -> db.query(Counted.class, "SELECT 9876543210 AS total"))
                .hasMessageContaining("column total as int");
        assertThatThrownBy(() -> db.query(Size.class, "SELECT 'HUGE' AS size"))
                .hasMessageContaining("no constant HUGE");
    }

    private void createSamples() {
        String moment = pick("TEXT", "TIMESTAMPTZ", "DATETIME(6)");
        String json = pick("TEXT", "JSONB", "JSON");
        if (kind == TestDatabase.POSTGRESQL) {
            db.execute("CREATE TYPE cup AS ENUM ('SMALL', 'LARGE')");
        }
        create("samples (id {id}, size " + pick("TEXT", "cup", "ENUM('SMALL', 'LARGE')") + ", code "
                + pick("TEXT", "UUID", "UUID")
                + ", active BOOLEAN, price DECIMAL(10,2), exact " + pick("TEXT", "NUMERIC", "DECIMAL(40,10)")
                + ", huge " + pick("TEXT", "NUMERIC", "DECIMAL(40)") + ", ratio DOUBLE PRECISION, moment " + moment
                + ", offset_time " + moment + ", zoned_time " + moment + ", wall_time "
                + pick("TIMESTAMP", "TIMESTAMP", "DATETIME")
                + ", day DATE, opens TIME(6), length TEXT, month TEXT, zone TEXT, bytes "
                + pick("BLOB", "BYTEA", "BLOB")
                + ", nickname TEXT, home " + json + ", moves " + json + ", scores TEXT)");
    }

    private String pick(String sqlite, String postgresql, String mariadb) {
        return switch (kind) {
            case SQLITE -> sqlite;
            case POSTGRESQL -> postgresql;
            case MARIADB -> mariadb;
        };
    }
}
