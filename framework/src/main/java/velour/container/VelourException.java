package velour.container;

class VelourException extends RuntimeException {
    VelourException(String message, Throwable cause) {
        super(message, cause);
    }
}

final class Hints {
    static java.util.Optional<String> nearest(String word, java.util.List<String> candidates) {
        return candidates.stream().filter(word::equalsIgnoreCase).findFirst();
    }
}

final class Convert {
    static Object to(Object value, Class<?> type) {
        throw new IllegalArgumentException("is not of type " + type.getSimpleName());
    }
}
