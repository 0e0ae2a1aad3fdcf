/** Pages over HTTP: the page controller and its cache, listings, public files, previews and live reload. */
@NullMarked
package velour.site;

import org.jspecify.annotations.NullMarked;
