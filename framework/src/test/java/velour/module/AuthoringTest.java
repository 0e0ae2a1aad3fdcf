package velour.module;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.testing.TestApp;

/** Writing a module from start to end, with the usual slips on the way. */
class AuthoringTest {
    private ModuleSite site;

    @BeforeEach
    void emptySite(@TempDir Path folder) {
        site = new ModuleSite(folder);
    }

    @Test
    void aModuleKeepsOrdersFromAGuardedFormInItsOwnTable() throws IOException {
        site.module("shop", "", """
                public record Order(Long id, String item) {}
                public record Till(velour.db.DataMapper orders, Views views) {
                    public Response show(Request request) {
                        var all = orders.findAll(Order.class, velour.db.Query.all());
                        return views.render("shop/form", java.util.Map.of("orders", all), request);
                    }
                    public void buy(Request request) {
                        orders.insert(new Order(null, request.form("item").orElseThrow()));
                    }
                }
                """);
        site.write(
                "modules/shop/templates/shop/form.peb",
                "{{ request.csrfToken }}|{% for order in orders %}{{ order.item }}{% endfor %}");
        site.write("routes/web.yaml", """
                - {get: /shop, controller: "shop.Entry$Till#show", middleware: csrf}
                - {post: /shop, controller: "shop.Entry$Till#buy", middleware: csrf}
                """);
        site.succeeds("module:enable", "shop");
        site.succeeds("make:migration", "create_orders", "--module", "shop");
        List<Path> made = Origin.files(site.folder().resolve("modules/shop/migrations"));
        assertThat(made).hasSize(1);
        Files.writeString(made.get(0), "CREATE TABLE orders (id INTEGER PRIMARY KEY, item TEXT);");
        assertThat(site.succeeds("migrate")).contains("Applied shop/");

        try (TestApp app = site.boot()) {
            String token = app.get("/shop").text().split("\\|", -1)[0];
            assertThat(app.post("/shop", Map.of("item", "forged")).status()).isEqualTo(403);
            assertThat(app.post("/shop", Map.of("item", "<tea>", "_token", token))
                            .status())
                    .isEqualTo(204);
            assertThat(app.get("/shop").text()).endsWith("|&lt;tea&gt;");
        }
    }

    @Test
    void aModuleMayKeepItsMigrationsInAFolderOfItsChoice() throws IOException {
        site.module("shop", "", """
                public void register(Application app) { app.get(velour.db.Migrations.class).add(name(), path("sql")); }
                """);
        site.write("modules/shop/sql/V1__orders.sql", "CREATE TABLE orders (item TEXT);");
        site.succeeds("module:enable", "shop");

        assertThat(site.succeeds("migrate")).contains("Applied shop/V1__orders.sql");
    }

    @Test
    void aModuleThatReadsItsTableAsItBootsCanStillBeMigrated() throws IOException {
        site.module("shop", "", """
                public void boot(Application app) { app.get(velour.db.Database.class).execute("DELETE FROM carts"); }
                """);
        site.write("modules/shop/migrations/V1__carts.sql", "CREATE TABLE carts (item TEXT);");
        site.succeeds("module:enable", "shop");
        assertThat(site.run("route:list").err()).contains("shop failed to boot", "carts", "velour migrate");

        assertThat(site.succeeds("migrate")).contains("Applied shop/V1__carts.sql");

        site.succeeds("route:list");
    }

    @Test
    void theNamesThatVelourUsesAreRefused() throws IOException {
        try (TestApp app = site.boot()) {
            assertThat(app.app().config().entries().stream()
                            .map(entry -> entry.key().split("\\.", -1)[0])
                            .distinct())
                    .isNotEmpty()
                    .allSatisfy(group ->
                            assertThat(site.refuses("make:module", group)).contains("Velour uses"));
        }
        site.module("site", "", "");
        assertThat(site.refuses("module:enable", "site")).contains("modules/site/module.json", "Velour uses");
    }

    @Test
    void aClassThatCannotRunIsRefusedAsACommand() throws IOException {
        site.module("shop", "", """
                @picocli.CommandLine.Command(name = "shop:idle") record Idle() {}
                public void register(Application app) { app.get(velour.console.CommandRegistry.class).add(Idle.class); }
                """);
        site.succeeds("module:enable", "shop");

        assertThat(site.refuses("route:list")).contains("Idle is not a command", "Runnable", "Entry.java:");
    }

    @Test
    void aCommandThatCannotBeBuiltSaysWhatItLacks() throws IOException {
        site.module("shop", "", """
                interface Bank {}
                @picocli.CommandLine.Command(name = "shop:pay")
                record Pay(Bank bank) implements Runnable { public void run() {} }
                public void register(Application app) { app.get(velour.console.CommandRegistry.class).add(Pay.class); }
                """);
        site.succeeds("module:enable", "shop");

        assertThat(site.refuses("shop:pay")).startsWith("Cannot build Pay: nothing provides Bank.");
    }
}
