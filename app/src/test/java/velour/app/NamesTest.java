package velour.app;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NamesTest {
    @Test
    void aHiddenClassHasANameThatNoOtherClassHas() {
        Map<String, List<JavaClass>> byName = new ClassFileImporter()
                .importPaths("target/classes", "../framework/target/classes").stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .filter(type -> !type.getModifiers().contains(JavaModifier.SYNTHETIC))
                        .collect(groupingBy(JavaClass::getSimpleName));

        assertThat(byName).containsKeys("Application", "Cms");
        assertThat(byName.values())
                .filteredOn(same -> same.size() > 1 && !same.stream().allMatch(NamesTest::isPublicApi))
                .isEmpty();
    }

    private static boolean isPublicApi(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getPackageName().contains(".internal");
    }
}
