package velour.container.shop;

import jakarta.inject.Named;
import velour.container.Transient;

/** Classes to scan. */
public interface Shop {
    interface Stock {}

    interface Exporter {}

    class Warehouse implements Stock {}

    class CsvExporter implements Exporter {}

    @Named("pdf")
    class PdfExporter implements Exporter {}

    @Transient
    record Basket(Stock stock) {}

    enum Size {
        SMALL
    }
}
