package velour.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RenderCacheTest extends OnSite {
    @Test
    @SuppressWarnings("ReferenceEquality")
    void aCrawlKeepsFewBodiesAndPushesOutNoneThatIsLongOrWasAskedForTwice() {
        site.file("twice.md", "Tea").file("long.md", "tea ".repeat(5000));
        IntStream.range(0, 200).forEach(i -> site.file(i + ".md", "tea ".repeat(1500)));
        Rendered twice = site.render("/twice");
        assertThat(site.render("/twice")).isSameAs(twice);
        Rendered costly = site.render("/long");

        List<Rendered> crawled =
                IntStream.range(0, 200).mapToObj(i -> site.render("/" + i)).toList();

        assertThat(site.render("/twice")).isSameAs(twice);
        assertThat(site.render("/long")).isSameAs(costly);
        assertThat(IntStream.range(0, 200).filter(i -> site.render("/" + i) == crawled.get(i)))
                .hasSizeLessThan(100);
    }

    @Test
    void aSmallSiteThatIsReadRoundAndRoundIsRenderedOnce() {
        IntStream.range(0, 200).forEach(i -> site.file(i + ".md", "Tea " + i));
        List<Rendered> first =
                IntStream.range(0, 200).mapToObj(i -> site.render("/" + i)).toList();

        IntStream.range(0, 200).forEach(i -> assertThat(site.render("/" + i)).isSameAs(first.get(i)));
    }
}
