/** What TestApp tells the module system. */
@NullMarked
package velour.module.internal;

import org.jspecify.annotations.NullMarked;
