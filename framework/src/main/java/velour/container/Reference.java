package velour.container;

/** Stands for another service where a {@link Binding} takes a value: {@code parameter("hasher", Reference.to("bcrypt"))}. */
public final class Reference {
    final Object key;

    private Reference(Object key) {
        this.key = key;
    }

    public static Reference to(String name) {
        return new Reference(name);
    }

    public static Reference to(Class<?> type) {
        return new Reference(type);
    }
}
