package io.igaroute;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.igaroute.util.PublicApi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.igaroute");

    private static final List<String> ORDER = List.of(packages("""
            util table report clock
            search.graph search search.exact search.hierarchy search.matrix search.genetic search.guidance
            network.cost network network.signals network.conditional
            traffic traffic.learned traffic.vendors traffic.formats traffic.matching traffic.store traffic.snapshot
            traffic.received traffic.feeds traffic.kafka traffic.live
            matrix hopper.importing hopper.settings hopper.pricing hopper.snapping hopper.admission hopper.trace
            hopper.assignment hopper.routing hopper.manytomany hopper.tree hopper
            learning.logs learning experiments.grid experiments.compare experiments.sumo
            experiments.signal experiments.simulation
            server.config server.commands server.http server.osrm server.demo server"""));

    private static String[] packages(String names) {
        return Stream.of(names.split("\\s+")).map(name -> "io.igaroute." + name).toArray(String[]::new);
    }

    @Test
    void everyPackageHasItsPlaceAndUsesOnlyThoseBeforeIt() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(ORDER);
        for (int i = 0; i < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(ORDER.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(ORDER.subList(i + 1, ORDER.size()).toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "search.., util table report clock",
        "network.. traffic.., search.. report",
        "hopper.., report",
        "search.genetic search.guidance, search.exact search.hierarchy search.matrix",
        "traffic.formats, network.."
    })
    void someEarlierPackagesAreOffLimitsToo(String users, String forbidden) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(users))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(forbidden))
                .check(CLASSES);
    }

    @Test
    void theTypesThatAreMarkedAsApiAreThoseOfTheManual() throws IOException {
        List<String> listed = new ArrayList<>();
        Matcher row = Pattern.compile("(?m)^\\| `(io\\.igaroute[.\\w]+)` \\| (.*)")
                .matcher(Files.readString(Path.of("docs/java-api.md")));
        while (row.find()) {
            Pattern.compile("`(\\w+)`")
                    .matcher(row.group(2))
                    .results()
                    .forEach(type -> listed.add(row.group(1) + "." + type.group(1)));
        }
        assertThat(CLASSES.stream()
                        .filter(type -> type.isAnnotatedWith(PublicApi.class))
                        .map(JavaClass::getName))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(listed);
    }

    @Test
    void anInternalTypeIsPublicOnlyIfAnotherPackageCanMeetIt() {
        Set<JavaClass> met = new HashSet<>();
        for (JavaClass type : CLASSES) {
            type.getDirectDependenciesFromSelf().stream()
                    .map(Dependency::getTargetClass)
                    .filter(target -> !target.getPackageName().equals(type.getPackageName()))
                    .forEach(met::add);
            if (!isPublic(type)) continue;
            type.getMembers().stream()
                    .filter(ArchitectureTest::isPublic)
                    .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                    .filter(involved -> !involved.equals(type))
                    .forEach(met::add);
        }
        assertThat(CLASSES.stream()
                        .filter(type -> type.isTopLevelClass() && isPublic(type) && !met.contains(type))
                        .filter(type -> !type.isAnnotatedWith(PublicApi.class))
                        .map(JavaClass::getSimpleName))
                // The JVM starts the one, and the compiler inlines the constants that IgaHopper takes from the other.
                .containsExactlyInAnyOrder("IgaApplication", "Algorithms");
    }

    private static boolean isPublic(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC);
    }

    @Test
    void theAlgorithmAndTheFormulasDoNotKnowGraphHopper() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("network.cost search.. experiments.grid table report clock"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.graphhopper..")
                .check(CLASSES);
    }

    @Test
    void onlyTheServerNeedsDropwizard() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.igaroute.server..")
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
    void theGeneticLegsNeverCallTheExactSearch() {
        noClasses()
                .that()
                .haveSimpleName("GeneticLegs")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.igaroute.search.exact")
                .check(CLASSES);
    }
}
