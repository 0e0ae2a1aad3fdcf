package velour.container.shop.internal;

import velour.container.shop.Shop;

public record Report(Shop.Exporter exporter) {}
