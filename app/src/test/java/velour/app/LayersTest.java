package velour.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import velour.container.Container;
import velour.kernel.ServiceProvider;

class LayersTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    @Test
    void featuresUseOnlyTheFrameworksPublicApi() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAnyPackage("velour..internal..", "io.undertow..")
                        .and(resideOutsideOfPackage("velour.app..")))
                .check(CLASSES);
    }

    @Test
    void onlyProvidersHoldTheApplication() {
        noClasses()
                .that()
                .areNotAssignableTo(ServiceProvider.class)
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Container.class)
                .check(CLASSES);
    }

    @Test
    void featuresBindNoNameThatASiteMayUse() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .filter(call -> call.getTargetOwner().isAssignableTo(Container.class))
                        .filter(call -> call.getName().matches("bind|singleton|instance|alias")))
                .isNotEmpty()
                .noneMatch(
                        call -> call.getTarget().getRawParameterTypes().get(0).isEquivalentTo(String.class));
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("velour.(**)").should().beFreeOfCycles().check(CLASSES);
    }
}
