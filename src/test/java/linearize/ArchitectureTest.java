package linearize;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import linearize.support.Lists;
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
        "proof,support budget term horn smtlib.syntax",
        "smtlib,support budget term horn proof",
        "input,support budget term horn proof smtlib analysis",
        "budget,budget",
        "analysis.arithmetic,support budget term",
        "analysis.invariant,support budget term horn proof analysis.arithmetic",
        "transform,support budget term horn proof analysis stage prove",
        "program,support budget term horn proof smtlib analysis input stage transform prove pipeline",
        "solve,support budget term horn proof smtlib analysis input stage transform prove pipeline"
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

    @Test
    void theStagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("linearize.transform.(*)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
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
