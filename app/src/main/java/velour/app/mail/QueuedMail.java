package velour.app.mail;

/**
 * The payload of the job that sends mail. It is stored, so keep its components' names.
 *
 * @param recipient only one, so that a refusal of one neither holds up the others nor sends them a second copy
 * @param message the whole of it, with its headers
 */
record QueuedMail(String sender, String recipient, String message) {}
