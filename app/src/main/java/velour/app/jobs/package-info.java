/** Work that runs in the background, on a timetable or once, and is kept in the database. Start at {@link velour.app.jobs.Jobs}. */
@NullMarked
package velour.app.jobs;

import org.jspecify.annotations.NullMarked;
