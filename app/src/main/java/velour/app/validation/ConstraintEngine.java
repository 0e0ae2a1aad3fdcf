package velour.app.validation;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.lang.reflect.RecordComponent;
import java.time.Clock;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hibernate.validator.HibernateValidator;

/** Hibernate Validator, with no XML and no expression language. */
final class ConstraintEngine implements AutoCloseable {
    /** Of several messages for one field, the one that says it is empty helps most. */
    private static final Set<String> PRESENCE = Set.of("NotNull", "NotBlank", "NotEmpty");

    private final ValidatorFactory factory;
    private final ConstraintMessages messages = new ConstraintMessages();

    ConstraintEngine(Clock clock, Function<Class<?>, Object> maker) {
        var settings = Validation.byProvider(HibernateValidator.class)
                .providerResolver(() -> List.of(new HibernateValidator()))
                .configure();
        ConstraintValidatorFactory builtIn = settings.getDefaultConstraintValidatorFactory();
        factory = settings.ignoreXmlConfiguration()
                .messageInterpolator(messages)
                .clockProvider(() -> clock)
                .constraintValidatorFactory(new ConstraintValidatorFactory() {
                    @Override
                    public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
                        return type.getName().startsWith("org.hibernate.")
                                ? builtIn.getInstance(type)
                                : type.cast(maker.apply(type));
                    }

                    @Override
                    public void releaseInstance(ConstraintValidator<?, ?> instance) {}
                })
                .buildValidatorFactory();
    }

    /** One message for each path, in the order of the record's components. */
    Map<String, String> check(
            Class<?> type,
            ConstraintMessages.Wording wording,
            Function<Validator, Set<? extends ConstraintViolation<?>>> work) {
        Validator validator =
                factory.usingContext().messageInterpolator(messages.in(wording)).getValidator();
        List<String> order = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        Map<String, String> found = new LinkedHashMap<>();
        work.apply(validator).stream()
                .sorted(Comparator.comparing((ConstraintViolation<?> fault) ->
                                order.indexOf(path(fault).split("[.\\[]", 2)[0]))
                        .thenComparing(ConstraintEngine::path)
                        .thenComparing(fault -> !PRESENCE.contains(fault.getConstraintDescriptor()
                                .getAnnotation()
                                .annotationType()
                                .getSimpleName()))
                        .thenComparing(ConstraintViolation::getMessage))
                .forEach(fault -> found.putIfAbsent(path(fault), fault.getMessage()));
        return found;
    }

    private static String path(ConstraintViolation<?> fault) {
        StringBuilder path = new StringBuilder();
        for (Path.Node node : fault.getPropertyPath()) {
            if (node.getIndex() != null) {
                path.append('[').append(node.getIndex()).append(']');
            } else if (node.getKey() != null) {
                path.append('.').append(node.getKey());
            }
            if (node.getKind() == ElementKind.PROPERTY) {
                path.append(path.isEmpty() ? "" : ".").append(node.getName());
            }
        }
        return path.toString();
    }

    @Override
    public void close() {
        factory.close();
    }
}
