package velour.content.internal.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Hints;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** The keys of a mapping in a site file, of which only some are known. */
final class SiteFileKeys {
    private final Map<String, Node> entries = new LinkedHashMap<>();

    SiteFileKeys(Node node, List<String> known, String source, List<Fault> faults) {
        mapping(node, "this").forEach((key, value) -> {
            if (!known.contains(KeyLookup.fold(key))) {
                String hint = Hints.didYouMean(key, known);
                faults.add(Fault.warning(
                        source,
                        value.line(),
                        "the key \"" + key + "\" is unknown, and is ignored."
                                + (hint.isEmpty() ? " The keys are " + String.join(", ", known) + "." : hint)));
            } else if (value.value() != null) {
                entries.put(KeyLookup.fold(key), value);
            }
        });
    }

    static Map<String, Node> mapping(Node node, String what) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries();
        }
        if (node.value() == null) {
            return Map.of();
        }
        throw new SyntaxException(node.line(), what + " must hold keys with values. Write each as key: value.");
    }

    Optional<Node> get(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    Map<String, Node> mapping(String key) {
        return get(key).map(node -> mapping(node, key)).orElse(Map.of());
    }

    @Nullable
    String text(String key) {
        return get(key).map(node -> text(node, key)).orElse(null);
    }

    static String text(Node node, String what) {
        if (node instanceof Node.Scalar scalar) {
            return scalar.text().strip();
        }
        throw new SyntaxException(node.line(), what + " must be text. Put quotes around it.");
    }
}
