/** The server adapter, and the only package that knows Undertow. */
@NullMarked
package velour.http.undertow;

import org.jspecify.annotations.NullMarked;
