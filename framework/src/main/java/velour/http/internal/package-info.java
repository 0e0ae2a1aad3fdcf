/** What the pipeline shares with the server adapter and the test kit. Not for users. */
@NullMarked
package velour.http.internal;

import org.jspecify.annotations.NullMarked;
