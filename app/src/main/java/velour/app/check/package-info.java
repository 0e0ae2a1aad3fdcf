/** The check command: unreadable pages, URL clashes, and broken links, images and anchors. */
@NullMarked
package velour.app.check;

import org.jspecify.annotations.NullMarked;
