package velour.app.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            30 2 * * *      | 2025-03-28T12:00:00Z | 29 02:30+01, 30 03:30+02, 31 02:30+02
            30 2 * * *      | 2025-10-24T12:00:00Z | 25 02:30+02, 26 02:30+02, 27 02:30+01
            30 2 * * *      | 2025-10-26T01:10:00Z | 27 02:30+01, 28 02:30+01, 29 02:30+01
            30 * * * *      | 2025-10-26T00:00:00Z | 26 02:30+02, 26 02:30+01, 26 03:30+01
            0 0 * * MON-FRI | 2025-08-21T12:00:00Z | 22 00:00+02, 25 00:00+02, 26 00:00+02
            """)
    void aJobWithSetHoursRunsOnceWhenTheClocksChange(String cron, Instant now, String expected) {
        Timetable timetable = Timetable.cron("nightly", cron, Clock.fixed(now, BERLIN));

        assertThat(Stream.iterate(timetable.first(), timetable.after())
                        .limit(3)
                        .map(DateTimeFormatter.ofPattern("d HH:mmx").withZone(BERLIN)::format))
                .containsExactly(expected.split(", "));
    }
}
