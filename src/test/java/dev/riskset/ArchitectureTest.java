package dev.riskset;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.riskset");

    /** From the top down. The analyses share a row, but may all use the curves. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cli"),
            List.of("io", "report", "sql", "evaluation", "likelihood"),
            List.of("registry", "parametric", "cox", "outcomes"),
            List.of("curves"),
            List.of("regression"),
            List.of("engine"),
            List.of("numeric"));

    @Test
    void packagesUseOnlyTheLayersBelowThem() {
        List<String> notBelow = new ArrayList<>();
        for (List<String> layer : LAYERS) {
            notBelow.addAll(layer);
            for (String name : layer) {
                String[] others = notBelow.stream()
                        .filter(other -> !other.equals(name))
                        .map(other -> "dev.riskset." + other + "..")
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage("dev.riskset." + name + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(others)
                        .check(CODE);
            }
        }
        assertThat(CODE.getPackage("dev.riskset").getSubpackages())
                .allMatch(found -> notBelow.contains(found.getRelativeName()));
    }

    @Test
    void packagesFormNoCircles() {
        slices().matching("dev.riskset.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void numericsAndBlocksKnowNoSpark() {
        noClasses()
                .that()
                .resideInAnyPackage("..riskset.numeric..", "..engine.block..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.spark..")
                .check(CODE);
    }

    @Test
    void onlyOnePackageTouchesRddsOrSparksInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..engine.rdd..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "org\\.apache\\.spark\\.(SparkContext|rdd\\..*|broadcast\\..*|api\\.java\\.Java.*|sql\\.(catalyst|execution|internal)\\..*)")
                .check(CODE);
    }
}
