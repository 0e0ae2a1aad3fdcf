package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import velour.testing.TestApp;

class ShopTest {
    @Test
    void itsRouteAndItsPagesAreServed() {
        try (TestApp app = TestApp.inTemporarySite()
                .file("content/about.md", "# About us")
                .provider(new Shop())
                .boot()) {
            assertEquals("Hi you", app.get("/hello/you").text());
            assertTrue(app.get("/about").text().contains("<title>About us"));
        }
    }
}
