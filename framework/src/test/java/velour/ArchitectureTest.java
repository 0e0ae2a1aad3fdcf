package velour;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import velour.container.Container;
import velour.kernel.Application;

class ArchitectureTest {
    /** From the top. The empty name is the package velour itself. */
    private static final List<List<String>> ROWS = List.of(
            List.of("testing"),
            List.of(""),
            List.of("reload"),
            List.of("module"),
            List.of("site"),
            List.of("content", "theme"),
            List.of("http"),
            List.of("cache"),
            List.of("db"),
            List.of("console"),
            List.of("kernel"),
            List.of("config", "events"),
            List.of("container"),
            List.of("support"));

    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    @Test
    void aPackageImportsOnlyFromRowsBelowItsOwn() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getName().startsWith("velour."))
                        .filter(use -> !room(use.getOriginClass()).equals(room(use.getTargetClass())))
                        .toList())
                .isNotEmpty()
                .allSatisfy(use -> assertThat(row(use.getTargetClass()))
                        .as(use.getDescription())
                        .isGreaterThan(row(use.getOriginClass())));
    }

    @Test
    void eachRoomOfTheContentEngineImportsOnlyThoseBeforeIt() {
        List<String> rooms = List.of("store", "read", "index", "render");
        assertThat(CLASSES.stream()
                        .filter(type -> type.getPackageName().startsWith("velour.content.internal"))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getName().startsWith("velour."))
                        .filter(use -> !room(use.getTargetClass()).equals("support")))
                .isNotEmpty()
                .allSatisfy(use -> assertThat(rooms.indexOf(contentRoom(use.getTargetClass())))
                        .as(use.getDescription())
                        .isBetween(0, rooms.indexOf(contentRoom(use.getOriginClass()))));
    }

    @Test
    void theStoreKnowsNoMarkdownAndTheIndexNoBody() {
        noClasses()
                .that()
                .resideInAnyPackage("velour.content.internal.store..", "velour.content.internal.index..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.commonmark\\..*|.*\\.read\\.(markdown\\..*|PageFile|PageBody)")
                .check(CLASSES);
    }

    @Test
    void onlyTheProviderOfTheSiteHoldsTheApplication() {
        noClasses()
                .that()
                .resideInAPackage("velour.site..")
                .and()
                .haveNameNotMatching(".*\\.(SiteProvider|ServeCommand)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Container.class)
                .check(CLASSES);
    }

    private static String contentRoom(JavaClass type) {
        return type.getPackageName().replaceFirst("^velour\\.content\\.internal\\.(\\w+).*", "$1");
    }

    @Test
    void whatALambdaUsesCountsToo() {
        // ServeCommand names it nowhere but in the body of a lambda.
        assertThat(CLASSES.get("velour.site.ServeCommand$Serving").getDirectDependenciesFromSelf())
                .anyMatch(use -> use.getTargetClass().isEquivalentTo(LockSupport.class));
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("velour.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheAdapterKnowsUndertow() {
        noClasses()
                .that()
                .resideOutsideOfPackage("velour.http.undertow..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.undertow..", "org.xnio..")
                .check(CLASSES);
    }

    @Test
    void everyPackageIsCheckedForNulls() {
        assertThat(CLASSES)
                .allSatisfy(type -> assertThat(type.getPackage().isAnnotatedWith(NullMarked.class))
                        .as(type.getPackageName())
                        .isTrue());
    }

    @Test
    void theFrameworkNeverReadsTheSharedApplication() {
        assertThat(CLASSES.get(Application.class).getMethods())
                .filteredOn(
                        method -> method.getModifiers().containsAll(List.of(JavaModifier.PUBLIC, JavaModifier.STATIC)))
                .flatMap(JavaMethod::getCallsOfSelf)
                .isNotEmpty()
                .allMatch(call -> call.getOriginOwner().isEquivalentTo(Application.class));
    }

    private static String room(JavaClass type) {
        return (type.getPackageName() + ".").split("\\.", -1)[1];
    }

    private static int row(JavaClass type) {
        return ROWS.indexOf(ROWS.stream()
                .filter(row -> row.contains(room(type)))
                .findFirst()
                .orElseThrow());
    }

    @Test
    void noPublicSignatureNamesAnInternalOrHiddenType() {
        assertThat(CLASSES.stream()
                        .filter(ArchitectureTest::isPromised)
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                || member.getModifiers().contains(JavaModifier.PROTECTED)))
                .isNotEmpty()
                .allSatisfy(member -> assertThat(member.getAllInvolvedRawTypes())
                        .as(member.getFullName())
                        .allMatch(type -> !type.getName().startsWith("velour.") || isPromised(type)));
    }

    private static boolean isPromised(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getPackageName().contains(".internal")
                && type.getEnclosingClass().map(ArchitectureTest::isPromised).orElse(true);
    }
}
