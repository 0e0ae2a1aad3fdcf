/** The {@link velour.db.Database}, its {@link velour.db.Migrations}, and the {@link velour.db.DataMapper}. */
@NullMarked
package velour.db;

import org.jspecify.annotations.NullMarked;
