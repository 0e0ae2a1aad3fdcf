package velour.container;

/** Builds a service. It is given the container that asked, and must not return null. */
@FunctionalInterface
public interface Factory<T> {
    T create(Container container) throws Exception;
}
