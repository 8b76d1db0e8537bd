package io.igaroute;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.igaroute");

    @ParameterizedTest
    @CsvSource({
        "cost, ''",
        "search, ''",
        "table, ''",
        "report, ''",
        "grid, search table report",
        "network, cost",
        "traffic, cost network table",
        "hopper, cost network table traffic search",
        "compare, cost network table traffic search hopper report"
    })
    void packagesDependOnlyOnThoseToTheirLeft(String name, String allowed) {
        List<String> forbidden = new ArrayList<>(List.of(
                "cost", "search", "table", "report", "network", "traffic", "hopper", "grid", "compare", "server"));
        forbidden.removeAll(List.of((name + " " + allowed).split(" ")));
        noClasses()
                .that()
                .resideInAPackage("io.igaroute." + name)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        forbidden.stream().map(other -> "io.igaroute." + other).toArray(String[]::new))
                .check(CLASSES);
    }

    @Test
    void theAlgorithmAndTheFormulasDoNotKnowGraphHopper() {
        noClasses()
                .that()
                .resideInAnyPackage("..cost", "..search", "..grid", "..table", "..report")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.graphhopper..")
                .check(CLASSES);
    }

    @Test
    void onlyTheServerNeedsDropwizard() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.igaroute.server")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.dropwizard..",
                        "jakarta..",
                        "com.codahale..",
                        "com.google.common..",
                        "com.graphhopper.http..")
                .check(CLASSES);
    }

    @Test
    void theGeneticAlgorithmNeverCallsTheExactSearch() {
        noClasses()
                .that()
                .resideInAPackage("io.igaroute.search")
                .or()
                .haveSimpleName("GeneticLegs")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("ExactSearch")
                .check(CLASSES);
    }
}
