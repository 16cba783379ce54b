package dev.riskset;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
    void theApiShowsNothingInternal() {
        List<String> leaks = CODE.stream()
                .filter(ArchitectureTest::isApi)
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        && !member.getModifiers().contains(JavaModifier.SYNTHETIC)
                        && !member.isAnnotatedWith(Internal.class))
                .filter(member -> member.getAllInvolvedRawTypes().stream()
                        .map(JavaClass::getBaseComponentType)
                        .anyMatch(type -> type.getName().startsWith("dev.riskset") && !isApi(type)))
                .map(JavaMember::getFullName)
                .toList();
        assertThat(leaks).isEmpty();
    }

    private static boolean isApi(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    @Test
    void everyPublicTypeHasJavadoc() throws IOException {
        Pattern bare = Pattern.compile(
                "(?m)(?<!\\*/)(?<!\\w)\n(?: *@\\w+\n)* *public (?:\\w+ )*(?:class|interface|record|enum) \\w+");
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(bare.matcher(Files.readString(file))
                                .results()
                                .map(type -> type.group().strip()))
                        .as("%s", file)
                        .isEmpty();
            }
        }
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
                // The grammar is in the API jar, which a Connect client has too.
                .and()
                .doNotHaveFullyQualifiedName("dev.riskset.engine.expression.Syntax")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "org\\.apache\\.spark\\.(SparkContext|rdd\\..*|broadcast\\..*|api\\.java\\.Java.*|sql\\.(catalyst|execution|internal)\\..*)")
                .check(CODE);
    }
}
