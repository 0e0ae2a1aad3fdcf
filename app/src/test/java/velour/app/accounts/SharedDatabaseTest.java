package velour.app.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import velour.app.Cms;
import velour.app.EmptyDatabase;
import velour.content.PageService;
import velour.testing.TestApp;

/** Two servers with folders and caches of their own, on each kind of database. */
class SharedDatabaseTest {
    @TempDir
    Path folder;

    private TestApp server(String name, String url) throws IOException {
        return TestApp.in(Files.createDirectories(folder.resolve(name)))
                .provider(new Cms())
                .setting("admin.enabled", true)
                .setting("content.driver", "db")
                .setting("db.url", url)
                .boot();
    }

    @ParameterizedTest
    @EnumSource
    void signInsChangesAndLimitsHoldOnEveryServer(EmptyDatabase kind) throws Exception {
        String url = kind.create(folder);
        Guest li;
        try (TestApp first = server("one", url)) {
            first.app().get(PageService.class).save("index.md", "# Tea".getBytes(UTF_8));
            first.app().get(PageService.class).save("plan.md", "---\nreaders: 职员\n---\n# Hush".getBytes(UTF_8));
            Guest.addAccount(first, "李", "职员");
            li = new Guest(first).signedIn("李");
        }
        try (TestApp one = server("one", url);
                TestApp two = server("two", url)) {
            assertThat(li.at(one).get("/plan").status()).as("after a restart").isEqualTo(200);
            assertThat(li.at(two).get("/plan").status()).isEqualTo(200);
            AccountStore accounts = one.app().make(AccountStore.class);
            accounts.setRoles("李", Set.of());
            assertThat(li.get("/plan").status()).isEqualTo(404);
            assertThat(li.get("/admin/session").status()).isEqualTo(200);
            accounts.remove("李");
            assertThat(li.get("/admin/session").status()).isEqualTo(302);

            List<Integer> statuses = together(
                    14,
                    i -> new Guest(i % 2 == 0 ? one : two)
                            .signIn("lee", "x".repeat(2000))
                            .status());
            assertThat(statuses)
                    .containsOnly(401, 429)
                    .filteredOn(status -> status == 401)
                    .hasSize(PasswordCheck.FOR_A_NAME);
        }
    }

    @ParameterizedTest
    @EnumSource
    void racesLeaveOneFirstAdminAndOneLastAdmin(EmptyDatabase kind) throws Exception {
        String url = kind.create(folder);
        try (TestApp one = server("one", url);
                TestApp two = server("two", url)) {
            List<TestApp> both = List.of(one, two);
            List<String> secrets =
                    together(2, i -> links(both.get(i)).forFirstAdmin().orElseThrow());
            assertThat(together(
                            6,
                            i -> links(both.get(i % 2))
                                    .use(secrets.get(i % 2), "a" + i, "hash")
                                    .isPresent()))
                    .containsOnlyOnce(true);

            AccountStore accounts = one.app().make(AccountStore.class);
            IntStream.range(0, 5).forEach(i -> accounts.add("b" + i, Set.of("admin"), "hash"));
            List<StoredAccount> all = accounts.all();
            List<Boolean> removed = together(6, i -> {
                try {
                    return both.get(i % 2)
                            .app()
                            .make(AccountStore.class)
                            .remove(all.get(i).name())
                            .isActiveAdmin();
                } catch (AccountRefusal last) {
                    return false;
                }
            });
            assertThat(removed).containsOnlyOnce(false);
            assertThat(accounts.all()).hasSize(1);
        }
    }

    private static OneTimeLinks links(TestApp server) {
        return server.app().make(OneTimeLinks.class);
    }

    private static <T> List<T> together(int count, IntFunction<T> work) throws Exception {
        CyclicBarrier start = new CyclicBarrier(count);
        List<FutureTask<T>> tasks = IntStream.range(0, count)
                .mapToObj(i -> new FutureTask<>(() -> {
                    start.await();
                    return work.apply(i);
                }))
                .toList();
        tasks.forEach(task -> new Thread(task).start());
        List<T> results = new ArrayList<>();
        for (FutureTask<T> task : tasks) {
            results.add(task.get());
        }
        return results;
    }
}
