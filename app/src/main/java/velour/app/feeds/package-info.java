/** What the site tells feed readers and crawlers: the Atom feed, the sitemap and robots.txt. */
@NullMarked
package velour.app.feeds;

import org.jspecify.annotations.NullMarked;
