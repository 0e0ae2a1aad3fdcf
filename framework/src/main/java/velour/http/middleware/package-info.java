/** The built-in middleware: security headers, access log, CORS, sessions, CSRF, rate limits and bearer tokens. */
@NullMarked
package velour.http.middleware;

import org.jspecify.annotations.NullMarked;
