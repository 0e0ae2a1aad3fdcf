package velour.app.validation;

import jakarta.validation.Constraint;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import velour.content.SiteIndex;
import velour.http.RecordValidator;
import velour.http.Request;
import velour.site.Site;

/** Tells which records have constraints by reflection alone, and starts the engine for the first that has. */
final class AnnotatedRecords implements RecordValidator, AutoCloseable {
    private final Site site;
    private final String language;
    private final Clock clock;
    private final Function<Class<?>, Object> maker;
    private final Map<Class<?>, Boolean> constrained = new ConcurrentHashMap<>();
    private @Nullable ConstraintEngine engine;

    /** @param maker builds a constraint's validator, with the services that its constructor takes */
    AnnotatedRecords(Site site, String language, Clock clock, Function<Class<?>, Object> maker) {
        this.site = site;
        this.language = language;
        this.clock = clock;
        this.maker = maker;
    }

    @Override
    public boolean hasRules(Class<?> type) {
        return constrained.computeIfAbsent(type, AnnotatedRecords::isConstrained);
    }

    @Override
    public Map<String, String> check(Record value, Request request) {
        return engine().check(value.getClass(), wording(request), validator -> validator.validate(value));
    }

    @Override
    public Map<String, String> check(Class<?> type, String component, @Nullable Object value, Request request) {
        return engine().check(type, wording(request), validator -> validator.validateValue(type, component, value));
    }

    @Override
    public synchronized void close() {
        if (engine != null) {
            engine.close();
        }
    }

    private synchronized ConstraintEngine engine() {
        if (engine == null) {
            engine = new ConstraintEngine(clock, maker);
        }
        return engine;
    }

    private ConstraintMessages.Wording wording(Request request) {
        SiteIndex index = site.index(request);
        return new ConstraintMessages.Wording(
                index.language().isEmpty() ? language : index.language(),
                site.words(index).all());
    }

    private static boolean isConstrained(Class<?> type) {
        List<? extends Class<?>> marks = annotations(type)
                .flatMap(AnnotatedRecords::withRepeated)
                .flatMap(found -> Arrays.stream(found.getAnnotations()))
                .map(Annotation::annotationType)
                .filter(mark -> mark.getName().equals(Constraint.class.getName()))
                .toList();
        if (!marks.isEmpty() && !marks.contains(Constraint.class)) {
            LoggerFactory.getLogger(ValidationProvider.class)
                    .info(
                            "{} is left to its module to check, since that has its own copy of Jakarta Validation."
                                    + " Take the copy out of lib/ to have Velour check it.",
                            type.getName());
        }
        return marks.contains(Constraint.class);
    }

    private static Stream<Annotation> annotations(Class<?> type) {
        Stream<AnnotatedElement> places = Stream.<Stream<? extends AnnotatedElement>>of(
                        Stream.of(type),
                        Arrays.stream(type.getDeclaredFields()),
                        Arrays.stream(type.getDeclaredMethods()),
                        Arrays.stream(type.getDeclaredFields()).flatMap(field -> within(field.getAnnotatedType())))
                .flatMap(some -> some);
        return Stream.concat(
                places.flatMap(place -> Arrays.stream(place.getAnnotations())),
                Arrays.stream(type.getInterfaces()).flatMap(AnnotatedRecords::annotations));
    }

    private static Stream<AnnotatedType> within(AnnotatedType type) {
        return type instanceof AnnotatedParameterizedType generic
                ? Arrays.stream(generic.getAnnotatedActualTypeArguments())
                        .flatMap(argument -> Stream.concat(Stream.of(argument), within(argument)))
                : Stream.empty();
    }

    /** An annotation that is written twice is kept in an array in another. */
    private static Stream<Class<?>> withRepeated(Annotation annotation) {
        return Stream.concat(
                Stream.of(annotation.annotationType()),
                Arrays.stream(annotation.annotationType().getDeclaredMethods())
                        .filter(method -> method.getName().equals("value")
                                && method.getReturnType().isArray())
                        .map(method -> method.getReturnType().getComponentType()));
    }
}
