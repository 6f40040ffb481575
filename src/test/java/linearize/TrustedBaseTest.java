package linearize;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.Test;

/** Holds the border and the size of the code that a check trusts, as docs/certificates.md names them. */
class TrustedBaseTest {

    private static final int MOST_LINES_OF_CODE = 6_300;
    private static final List<String> PACKAGES =
            List.of("term", "horn", "smtlib.syntax", "smtlib.read", "proof", "proof.check");
    private static final List<String> HELPERS = List.of("Lists", "Components");

    /** These can only stop a check, or word its message. */
    private static final List<String> HARMLESS =
            List.of("Budget", "Interruption", "Messages", "InputException", "LimitException", "SolverException");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("linearize");
    private static final DescribedPredicate<JavaClass> BASE = JavaClass.Predicates.resideInAnyPackage(
                    Lists.map(PACKAGES, name -> "linearize." + name).toArray(new String[0]))
            .or(inSupport(HELPERS));

    private static DescribedPredicate<JavaClass> inSupport(List<String> names) {
        return DescribedPredicate.describe(
                "are " + names,
                type -> Lists.any(names, name -> type.getName().matches("linearize.support." + name + "(\\$.*)?")));
    }

    @Test
    void theBaseRestsOnNothingElse() {
        classes()
                .that(BASE)
                .should()
                .onlyDependOnClassesThat(BASE.or(inSupport(HARMLESS))
                        .or(JavaClass.Predicates.resideInAnyPackage(
                                "java..",
                                "org.jspecify..",
                                "org.apache.commons.io..",
                                "tools.aqua..",
                                "linearize.horn.origin")))
                .check(PRODUCT);
    }

    /** Clauses and predicates carry their origins for the stages. */
    @Test
    void theBaseNeverAsksWhereAClauseCameFrom() {
        noClasses()
                .that(BASE)
                .and()
                .doNotHaveFullyQualifiedName("linearize.horn.Predicate")
                .should()
                .callMethodWhere(JavaAccess.Predicates.targetOwner(
                        JavaClass.Predicates.resideInAPackage("linearize.horn.origin")))
                .check(PRODUCT);
    }

    @Test
    void itIsSmall() {
        Path root = Path.of("src/main/java/linearize");
        List<Path> files = Lists.map(HELPERS, name -> root.resolve("support/" + name + ".java"));
        for (String name : PACKAGES) {
            Path folder = root.resolve(name.replace('.', '/'));
            files.addAll(Lists.filter(Shell.files(folder, ".java"), file -> folder.equals(file.getParent())));
        }
        long code = Lists.flatMap(files, file -> Shell.text(file).lines().toList()).stream()
                .filter(line -> !line.matches("\\s*(/\\*.*|\\*.*|//.*)?"))
                .count();
        assertTrue(code <= MOST_LINES_OF_CODE, code + " lines of code");
    }

    @Test
    void eachRuleOfTheManualIsAFunctionOfItsName() {
        List<String> rules = Pattern.compile("(?m)^\\| \\*\\*(\\w+)\\*\\*")
                .matcher(Shell.text(Path.of("docs/certificates.md")))
                .results()
                .map(row -> row.group(1))
                .toList();
        List<String> functions = Lists.flatMap(
                PRODUCT.that(JavaClass.Predicates.resideInAPackage("linearize.proof.check")).stream()
                        .toList(),
                type -> Lists.map(type.getMethods(), method -> method.getName()));
        assertTrue(rules.size() > 10 && functions.containsAll(rules), rules.toString());
    }
}
