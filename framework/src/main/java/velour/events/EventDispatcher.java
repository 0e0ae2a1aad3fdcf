package velour.events;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.slf4j.LoggerFactory;
import velour.support.VelourException;

/**
 * The {@code events} service. Listeners and filters run on the caller's thread, higher priority first and then in the
 * order of registration. Thread-safe; an event that nobody listens to allocates nothing.
 */
public final class EventDispatcher {
    // Compared by identity, so that one lambda registered twice is two subscriptions.
    private final class Registration implements Subscription {
        final String name;
        final int priority;
        final UnaryOperator<Object> action;

        Registration(String name, int priority, UnaryOperator<Object> action) {
            this.name = name;
            this.priority = priority;
            this.action = action;
        }

        @Override
        public void cancel() {
            registered.computeIfPresent(name, (key, all) -> {
                List<Registration> rest =
                        all.stream().filter(other -> other != this).toList();
                return rest.isEmpty() ? null : rest;
            });
        }
    }

    private final Map<String, List<Registration>> registered = new ConcurrentHashMap<>();

    public <T> Subscription listen(Event<T> event, Consumer<? super T> listener) {
        return listen(event, listener, 0);
    }

    public <T> Subscription listen(Event<T> event, Consumer<? super T> listener, int priority) {
        return listen(event.name(), payload -> listener.accept(cast(event, payload)), priority);
    }

    public Subscription listen(String name, Consumer<Object> listener) {
        return listen(name, listener, 0);
    }

    public Subscription listen(String name, Consumer<Object> listener, int priority) {
        UnaryOperator<Object> action = payload -> {
            listener.accept(payload);
            return payload;
        };
        return filter(name, action, priority);
    }

    /** Adds a listener whose result replaces the payload in {@link #dispatch}. */
    public <T> Subscription filter(Event<T> event, UnaryOperator<T> filter) {
        return filter(event, filter, 0);
    }

    public <T> Subscription filter(Event<T> event, UnaryOperator<T> filter, int priority) {
        return filter(event.name(), payload -> filter.apply(cast(event, payload)), priority);
    }

    public Subscription filter(String name, UnaryOperator<Object> filter) {
        return filter(name, filter, 0);
    }

    public Subscription filter(String name, UnaryOperator<Object> filter, int priority) {
        Registration added = new Registration(name, priority, filter);
        registered.merge(name, List.of(added), (before, one) -> {
            List<Registration> all = new ArrayList<>(before);
            all.add(added);
            all.sort(Comparator.comparing(registration -> registration.priority, Comparator.reverseOrder()));
            return all;
        });
        return added;
    }

    /** Passes the payload through the filters and returns it. A listener that throws stops the rest: a veto. */
    public <T> T dispatch(Event<T> event, T payload) {
        return cast(event, dispatch(event.name(), payload));
    }

    public Object dispatch(String name, Object payload) {
        List<Registration> all = registered.get(name);
        Object current = payload;
        if (all != null) {
            for (Registration registration : all) {
                current = registration.action.apply(current);
                if (current == null) {
                    throw new VelourException("A filter of " + name + " returned null. Return the payload instead.");
                }
            }
        }
        return current;
    }

    /** Only notifies: what filters return is ignored, and a listener that throws is logged while the rest run. */
    public <T> void fire(Event<T> event, T payload) {
        fire(event.name(), payload);
    }

    public void fire(String name, Object payload) {
        List<Registration> all = registered.get(name);
        if (all != null) {
            for (Registration registration : all) {
                try {
                    Object unused = registration.action.apply(payload);
                } catch (RuntimeException | LinkageError e) {
                    LoggerFactory.getLogger(EventDispatcher.class).error("A listener of {} failed", name, e);
                }
            }
        }
    }

    public boolean hasListeners(Event<?> event) {
        return hasListeners(event.name());
    }

    public boolean hasListeners(String name) {
        return registered.containsKey(name);
    }

    /** The names that have listeners now, sorted. */
    public Set<String> getEvents() {
        return Collections.unmodifiableSet(new TreeSet<>(registered.keySet()));
    }

    /** Removes every listener and filter of the event. */
    public void forget(Event<?> event) {
        forget(event.name());
    }

    public void forget(String name) {
        registered.remove(name);
    }

    private static <T> T cast(Event<T> event, Object payload) {
        if (!event.type().isInstance(payload)) {
            throw new VelourException("The payload of %s must be a %s, but it is a %s. Check its sender and filters."
                    .formatted(
                            event.name(),
                            event.type().getSimpleName(),
                            payload.getClass().getSimpleName()));
        }
        return event.type().cast(payload);
    }
}
