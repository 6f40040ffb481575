package linearize;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("linearize");

    @ParameterizedTest
    @CsvSource({
        "support,support",
        "term,support",
        "horn,support term",
        "smtlib.syntax,support term horn",
        "smtlib.read,support term horn smtlib.syntax",
        "proof,support term horn smtlib.syntax",
        "system,support term horn proof",
        "backtranslation,support term horn proof system",
        "smtlib,support term horn proof system backtranslation",
        "analysis.arithmetic,support term",
        "analysis,support term horn proof system",
        "input,support term horn proof system smtlib analysis",
        "stage,support term horn proof system analysis.arithmetic",
        "transform,support term horn proof system backtranslation analysis stage",
        "ri,support term horn proof system backtranslation analysis stage transform",
        "lin,support term horn proof system backtranslation analysis stage transform",
        "prove,support term horn proof system backtranslation analysis stage transform lin",
        "pipeline,support term horn proof system backtranslation stage transform ri lin prove",
        "filter,support term horn system backtranslation smtlib stage pipeline",
        "program,support term horn proof system backtranslation smtlib analysis input transform prove",
        "solve,support term horn proof system backtranslation smtlib analysis input "
                + "stage transform prove pipeline filter lean",
        "lean,support term horn proof system backtranslation analysis.arithmetic",
        "session,support proof system smtlib analysis stage prove program solve",
        "coverage,support term horn proof system smtlib analysis transform prove solve",
        "trace,support term horn proof system backtranslation smtlib",
        "standin,support term horn proof system backtranslation smtlib input stage solve session"
    })
    void aPackageUsesOnlyThoseBelowIt(String name, String below) {
        String[] allowed = Lists.map(List.of((name + " " + below).split(" ")), other -> "linearize." + other + "..")
                .toArray(new String[0]);
        noClasses()
                .that()
                .resideInAPackage("linearize." + name + "..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("linearize..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(allowed)))
                .check(PRODUCT);
    }

    /** Making a term may throw if the thread is interrupted, and a class whose initializer throws is lost for good. */
    @Test
    void noClassInitializerMakesACompoundTerm() {
        for (JavaClass type : PRODUCT) {
            for (JavaCall<?> call : type.getStaticInitializer()
                    .map(JavaCodeUnit::getCallsFromSelf)
                    .orElse(Set.of())) {
                assertFalse(
                        call.getTarget().getRawReturnType().isEquivalentTo(Term.class)
                                || call.getTargetOwner().isEquivalentTo(App.class),
                        call.getDescription());
            }
        }
    }

    @Test
    void thePackagesOfTheStagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("linearize.(*).(*)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT.that(
                        JavaClass.Predicates.resideInAnyPackage("linearize.transform..", "linearize.prove..")));
    }

    @ParameterizedTest
    @CsvSource({
        "tools.aqua..,linearize.smtlib.syntax.Words",
        "de.uni_freiburg..,linearize.analysis.arithmetic.Interpol",
        "com.microsoft.z3..,linearize.solve.BundledZ3",
        "io.github.cvc5..,linearize.solve.BundledCvc5",
        "org.apache.commons.cli..,linearize.cli.Arguments"
    })
    void oneClassKnowsEachLibrary(String library, String owner) {
        noClasses()
                .that()
                .haveNameNotMatching(owner + ".*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(PRODUCT);
    }

    @Test
    void theFilterOfTheApiNeedsNeitherSolversNorTheCommandLine() {
        noClasses()
                .that()
                .resideInAPackage("linearize")
                .and()
                .haveNameNotMatching("linearize.Horn(Solver|Answer).*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("linearize.solve..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackage("linearize.cli")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("linearize.cli")
                .check(PRODUCT);
    }
}
