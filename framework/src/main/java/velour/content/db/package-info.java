/** Content in the database: the driver behind {@code content.driver=db}, and {@code content:migrate}. */
@NullMarked
package velour.content.db;

import org.jspecify.annotations.NullMarked;
