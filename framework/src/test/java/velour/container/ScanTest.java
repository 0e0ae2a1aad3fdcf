package velour.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import velour.LoggedWarnings;
import velour.container.shop.Shop;
import velour.container.shop.internal.Report;

class ScanTest {
    private final Container app = new Container();
    private final Scan scan = app.scan("velour.container.shop");

    @Test
    void scannedClassesAreSingletonsUnlessTransient() {
        assertThat(app.get(Shop.Warehouse.class)).isSameAs(app.get(Shop.Warehouse.class));
        assertThat(app.get(Shop.Basket.class)).isNotSameAs(app.get(Shop.Basket.class));
        assertThat(app.get("pdf")).isSameAs(app.get(Shop.PdfExporter.class));
        assertThat(app.has(Shop.Size.class)).isFalse();
    }

    @Test
    void anInterfaceWithOneImplementationIsBoundToIt() {
        assertThat(app.get(Shop.Basket.class).stock()).isSameAs(app.get(Shop.Warehouse.class));
    }

    @Test
    void severalImplementationsAreListedUntilOneIsChosen() {
        assertThatThrownBy(() -> app.get(Report.class)).hasMessage("""
                Cannot build Report: Exporter has 2 implementations: CsvExporter, PdfExporter.
                  Needed by: Report (parameter "exporter")
                  Choose one in a provider: app.bind(Exporter.class, CsvExporter.class)""");

        app.bind(Shop.Exporter.class, Shop.CsvExporter.class);

        assertThat(app.get(Report.class).exporter()).isSameAs(app.get(Shop.CsvExporter.class));
    }

    @Test
    void excludesByFullOrSimpleName() {
        scan.exclude("*.internal.*").exclude("Pdf*");

        assertThat(app.has(Report.class)).isFalse();
        assertThat(app.get(Shop.Exporter.class)).isInstanceOf(Shop.CsvExporter.class);
        app.validate();
    }

    @Test
    void tagsImplementers() {
        scan.tag(Shop.Exporter.class, "exporters");

        assertThat(app.tagged("exporters", Shop.Exporter.class))
                .containsExactly(app.get(Shop.CsvExporter.class), app.get(Shop.PdfExporter.class));
    }

    @Test
    void anExplicitBindingWinsEvenIfItCameFirst() {
        Container other = new Container();
        Shop.Stock stock = new Shop.Stock() {};
        other.instance(Shop.Stock.class, stock);
        other.scan("velour.container.shop");

        assertThat(other.get(Shop.Basket.class).stock()).isSameAs(stock);
    }

    @Test
    void anEmptyPackageIsAMistake() {
        assertThatThrownBy(() -> app.scan("velour.container.shopp"))
                .hasMessageContaining("no class to scan in the package \"velour.container.shopp\"");
    }

    @Test
    void anExcludeThatMatchesNothingIsWarnedOf() {
        assertThat(LoggedWarnings.of(Scan.class, () -> scan.exclude("Pdf*").exclude("velour.container.shop.internal")))
                .singleElement()
                .asString()
                .startsWith("exclude(\"velour.container.shop.internal\") matches no class in velour.container.shop");
        assertThat(app.has(Report.class)).isTrue();
    }
}
