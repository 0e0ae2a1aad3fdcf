package velour.events;

/**
 * The key of an event: its name, and the type of its payload. A key and its plain name reach the same listeners.
 *
 * @param <T> the payload
 */
public record Event<T>(String name, Class<T> type) {}
