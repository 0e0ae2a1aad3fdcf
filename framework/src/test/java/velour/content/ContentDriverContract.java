package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every driver must do. A driver's test extends this. */
public abstract class ContentDriverContract {
    private static final byte[] ONE = "one".getBytes(UTF_8);
    private static final byte[] TWO = "two".getBytes(UTF_8);

    /** A driver on this test's store, which starts empty. Each call may give another driver on the same store. */
    protected abstract ContentDriver driver();

    @Test
    void aLargeFileIsOpenedAsAStreamThatCanSkip() throws IOException {
        byte[] bytes = new byte[1_300_000];
        new Random(1).nextBytes(bytes);
        driver().write("a.pdf", bytes, null);

        try (InputStream in = driver().open(driver().find("a.pdf").orElseThrow())) {
            assertThat(in.read()).isEqualTo(bytes[0] & 0xFF);
            in.skipNBytes(99);
            assertThat(in.readAllBytes()).isEqualTo(Arrays.copyOfRange(bytes, 100, bytes.length));
        }
    }

    @Test
    public void givesBackEveryByte() {
        byte[] bytes = new byte[70_000];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) i;
        }
        ContentDriver driver = driver();
        String revision = driver.write("a b/茶 100%.png", bytes, null);
        driver.write("empty.md", new byte[0], null);

        ContentDriver.Item item = new ContentDriver.Item("a b/茶 100%.png", revision, bytes.length);
        assertThat(driver().find(item.path())).contains(item);
        assertThat(driver().read(item.path())).contains(bytes);
        assertThat(driver.read(item)).contains(bytes);
        assertThat(driver.read(driver.find("empty.md").orElseThrow())).contains(new byte[0]);
        assertThat(driver.read("none.md")).isEmpty();
        assertThat(driver.find("a b")).isEmpty();
    }

    @Test
    public void listsAllOrFolderOrFile() {
        ContentDriver driver = driver();
        List.of("a_.md", "a_/b.md", "a_/c/d.md", "ab/e.md", "A_/f.md").forEach(path -> driver.write(path, ONE, null));

        assertThat(driver.list("", folder -> true)).hasSize(5);
        assertThat(driver.list("a_", folder -> true))
                .extracting(ContentDriver.Item::path)
                .containsExactlyInAnyOrder("a_/b.md", "a_/c/d.md");
        assertThat(driver.list("a_.md", folder -> true))
                .containsExactly(driver.find("a_.md").orElseThrow());
        assertThat(driver.list("none/x", folder -> true)).isEmpty();
    }

    @Test
    public void quickWritesOfOneSizeNeverShareRevision() {
        ContentDriver driver = driver();
        assertThat(IntStream.range(10, 30)
                        .mapToObj(i -> driver.write("a.md", String.valueOf(i).getBytes(UTF_8), null)))
                .doesNotHaveDuplicates();
    }

    @Test
    public void writesAndDeletesOnlyAtTheExpectedRevision() {
        ContentDriver driver = driver();
        String first = driver.write("a.md", ONE, ContentDriver.ABSENT);
        String second = driver.write("a.md", TWO, first);

        assertThatThrownBy(() -> driver.write("a.md", ONE, first)).isInstanceOf(StaleRevisionException.class);
        assertThatThrownBy(() -> driver.write("a.md", ONE, ContentDriver.ABSENT))
                .isInstanceOf(StaleRevisionException.class);
        assertThatThrownBy(() -> driver.write("b.md", ONE, first)).isInstanceOf(StaleRevisionException.class);
        assertThatThrownBy(() -> driver.delete("a.md", first)).isInstanceOf(StaleRevisionException.class);
        assertThat(driver.read("a.md")).contains(TWO);
        assertThat(driver.delete("a.md", second)).isTrue();
        assertThat(driver.delete("a.md", null)).isFalse();
        assertThat(driver.list("", folder -> true)).isEmpty();
    }

    @Test
    public void ofRacingWritersOneWins() {
        ContentDriver driver = driver();
        String revision = driver.write("a.md", ONE, null);
        long winners = IntStream.range(0, 8)
                .parallel()
                .filter(i -> {
                    try {
                        driver.write("a.md", ("writer " + i).getBytes(UTF_8), revision);
                        return true;
                    } catch (StaleRevisionException lost) {
                        return false;
                    }
                })
                .count();
        assertThat(winners).isEqualTo(1);
    }

    @Test
    public void refusesPathsThatLeaveTheStore() {
        for (String path : List.of("../a.md", "/a.md", "a/../../b.md", "a\\b.md", "a//b.md", "a\0.md", "")) {
            assertThatThrownBy(() -> driver().write(path, ONE, null))
                    .as(path)
                    .isInstanceOf(ForbiddenPathException.class);
            assertThat(driver().read(path)).isEmpty();
        }
    }

    @Test
    public void reportsChangesMadeElsewhere() throws Exception {
        driver().write("a.md", ONE, null);
        Set<String> seen = ConcurrentHashMap.newKeySet();
        AutoCloseable watch = driver().watch(seen::addAll);
        try (watch) {
            driver().write("b.md", ONE, null);
            await().untilAsserted(() -> assertThat(seen).containsAnyOf("b.md", ""));
            seen.clear();
            driver().delete("a.md", null);
            await().untilAsserted(() -> assertThat(seen).containsAnyOf("a.md", ""));
        }
    }
}
