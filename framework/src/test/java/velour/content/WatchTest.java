package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.support.UnavailableException;

class WatchTest extends OnSite {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void editsRenamesAndDeletionsShow(boolean poll) throws IOException {
        site.set("content.poll", poll)
                .files("a.md", "gone.md", "old/b.md", "same.md")
                .pages()
                .watch();
        Page same = site.page("/same");

        site.matter("a.md", "tags: new").files("deep/er/c.md");
        Files.delete(site.content.resolve("gone.md"));
        Files.move(site.content.resolve("old"), site.content.resolve("new"));

        await().untilAsserted(() -> assertThat(site.urls()).containsExactly("/a", "/deep/er/c", "/new/b", "/same"));
        assertThat(site.index().pages("tags", "new")).hasSize(1);
        assertThat(site.page("/same")).isSameAs(same);
    }

    @Test
    void editWithTheSameSizeAndTimeShows() throws IOException {
        site.file("a.md", "# One").pages().watch();
        site.index();
        Path file = site.content.resolve("a.md");
        FileTime time = Files.getLastModifiedTime(file);
        String revision = site.pages().revision("a.md").orElseThrow();
        await().untilAsserted(() -> {
            Files.setLastModifiedTime(Files.writeString(file, "# Two"), time);
            assertThat(site.pages().revision("a.md")).get().isNotEqualTo(revision);
        });
        await().until(() -> site.page("/a").title().equals("Two"));
    }

    @Test
    void changesOnDiskRaiseEventsButTheFirstReadAndOwnSavesDoNotRepeat() throws IOException {
        List<String> seen = new CopyOnWriteArrayList<>();
        AtomicInteger indexes = new AtomicInteger();
        site.files("a.md", "b.md").app().events().listen(PageEvents.SAVED, page -> seen.add("saved " + page.title()));
        site.app().events().listen(PageEvents.DELETED, page -> seen.add("deleted " + page.title()));
        site.app().events().listen(PageEvents.INDEXED, index -> indexes.incrementAndGet());
        site.pages().watch();
        site.pages().save("c.md", "# Own".getBytes(UTF_8));

        site.file(".a.md.tmp", "# Edited");
        Files.move(site.content.resolve(".a.md.tmp"), site.content.resolve("a.md"), StandardCopyOption.ATOMIC_MOVE);
        await().until(() -> seen.contains("saved Edited"));
        Files.delete(site.content.resolve("b.md"));
        await().untilAsserted(() -> assertThat(seen).containsExactly("saved Own", "saved Edited", "deleted b"));
        assertThat(indexes).hasValue(4);
    }

    @Test
    void draftStaysHiddenWhileAnEditorHasEmptiedIt() {
        site.matter("a.md", "draft: true").pages().watch();
        site.index();
        site.file("a.md", "").files("b.md");
        await().until(() -> site.pages().exists("/b"));
        assertThat(site.urls()).containsExactly("/b");
    }

    @Test
    void rootMayBeRepointed() throws IOException {
        for (String release : List.of("one", "two")) {
            Path page = Files.writeString(
                    Files.createDirectory(folder.resolve(release)).resolve("a.md"), "# " + release);
            Files.setLastModifiedTime(page, FileTime.fromMillis(0));
        }
        Files.createSymbolicLink(site.content, Path.of("one"));
        site.pages().watch();
        assertThat(site.page("/a").title()).isEqualTo("one");

        Files.move(
                Files.createSymbolicLink(folder.resolve("next"), Path.of("two")),
                site.content,
                StandardCopyOption.ATOMIC_MOVE);
        await().until(() -> site.page("/a").title().equals("two"));
        site.files("b.md");
        await().until(() -> site.pages().exists("/b"));
    }

    @Test
    void linkFollowsEditsToItsTarget() throws IOException {
        Files.createSymbolicLink(site.files("a.md").content.resolve("b.md"), Path.of("a.md"));
        site.pages().watch();
        site.index();
        site.file("a.md", "# Edited");
        await().until(() -> site.page("/b").title().equals("Edited"));
    }

    @Test
    void folderThatAppearsLaterAndBurstOfFilesShow() {
        site.pages().watch();
        assertThat(site.urls()).isEmpty();
        site.files("first.md");
        await().until(() -> site.pages().exists("/first"));
        IntStream.range(0, 1500).forEach(i -> site.files("p" + i + ".md"));
        await().until(() -> site.index().size() == 1501);
    }

    @Test
    void failingDriverLeavesTheLastIndexAndCatchesUp() {
        AtomicBoolean down = new AtomicBoolean();
        ContentDriver files = ContentDriver.files(site.files("a.md").content);
        Object flaky = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ContentDriver.class}, (proxy, method, arguments) -> {
                    if (down.get() && method.getName().equals("read")) {
                        throw new UnavailableException("The store is down.", null);
                    }
                    return method.invoke(files, arguments);
                });
        site.set("content.driver", "flaky").app().instance("content.driver.flaky", flaky);
        SiteIndex before = site.index();

        down.set(true);
        site.files("b.md");
        assertThatThrownBy(site.pages()::refresh).isInstanceOf(UnavailableException.class);
        assertThat(site.index()).isSameAs(before);
        assertThat(site.html("/a")).contains("Text");

        down.set(false);
        site.pages().save("c.md", new byte[0]);
        assertThat(site.urls()).containsExactly("/a", "/b", "/c");
    }
}
