/** Mail: written from templates, queued as a job, and sent by SMTP. Start at {@link velour.app.mail.Mailer}. */
@NullMarked
package velour.app.mail;

import org.jspecify.annotations.NullMarked;
