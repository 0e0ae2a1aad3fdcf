/** Requests, responses, the router, and the pipeline that turns one into the other. */
@NullMarked
package velour.http;

import org.jspecify.annotations.NullMarked;
