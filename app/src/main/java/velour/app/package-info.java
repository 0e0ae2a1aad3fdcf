/** The CMS: the jar's entry point, and one provider for each feature, built on the framework's public API alone. */
@NullMarked
package velour.app;

import org.jspecify.annotations.NullMarked;
