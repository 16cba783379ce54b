package dev.riskset;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.riskset.parametric.family.Cure;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Lifetime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("dev.riskset");

    /** From the top down. The analyses share a row, but may all use the curves. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cli", "view"),
            List.of("job"),
            List.of("io", "report", "sql", "evaluation", "likelihood"),
            List.of("histories"),
            List.of("registry", "parametric", "cox", "outcomes"),
            List.of("curves"),
            List.of("regression"),
            List.of("chart"),
            List.of("engine"),
            List.of("numeric"));

    /** Each subject's packages of methods. One may use only those before it. */
    private static final Map<String, List<String>> METHODS = Map.of(
            "regression", List.of("design", "sums", "firth", "fit", "penalty", "profile", "standard"),
            "curves", List.of("productlimit", "actuarial", "rank", "turnbull"),
            "cox", List.of("hazard", "layout", "fit", "standard", "concordance", "incidence"),
            "parametric", List.of("family", "fit", "sample"),
            "registry",
                    List.of(
                            "disclosure",
                            "lexis",
                            "lifetable",
                            "forecast",
                            "rate",
                            "relative",
                            "joinpoint",
                            "decomposition",
                            "prevalence"),
            "histories", List.of("episode", "multistate", "additive", "pseudo"),
            "evaluation", List.of("accuracy"),
            "outcomes", List.of("crosstab", "description", "fit"));

    private static final Pattern SPARK_OPTIONS_OR_TABLES =
            Pattern.compile("org\\.apache\\.spark\\..*|dev\\.riskset\\.(engine\\.(option|stage|table)|chart)\\..*");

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

    /** The Javadoc leaves out a package that is marked, and japicmp also those below it. */
    @Test
    void aPackageWithoutApiIsMarkedInternal() {
        assertThat(CODE.getPackage("dev.riskset").getSubpackagesInTree())
                .allSatisfy(found -> assertThat(found.isAnnotatedWith(Internal.class))
                        .as(found.getName())
                        .isEqualTo(found.getClassesInPackageTree().stream()
                                .noneMatch(type -> !type.isArray() && isApi(type))));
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
        // A released enum cannot move down to the method that it chooses.
        slices().matching("dev.riskset.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        DescribedPredicate.describe("methods", ArchitectureTest::isOfAMethod),
                        DescribedPredicate.describe(
                                "their subject's enums",
                                type -> METHODS.containsKey(relative(type))
                                        && type.getBaseComponentType().isEnum()))
                .check(CODE);
    }

    @Test
    void aSubjectsPackagesAreThoseOfItsMethods() {
        METHODS.forEach((subject, methods) -> assertThat(
                        CODE.getPackage("dev.riskset." + subject).getSubpackages())
                .map(JavaPackage::getRelativeName)
                .containsExactlyInAnyOrderElementsOf(methods));
    }

    @Test
    void methodsHoldNoApi() {
        assertThat(CODE.stream()
                        .filter(type -> isOfAMethod(type) && isApi(type))
                        .map(type -> type.getName().replaceFirst("\\$.*", ""))
                        .distinct())
                .as("all but the values that users name")
                .containsExactlyInAnyOrder(
                        Cure.class.getName(), Distribution.class.getName(), Lifetime.class.getName());
    }

    @Test
    void methodsKnowNoSparkOptionOrTable() {
        assertThat(usedByMethods((user, used) ->
                        SPARK_OPTIONS_OR_TABLES.matcher(used.getName()).matches()))
                .isEmpty();
    }

    @Test
    void methodsUseOnlyEarlierMethodsAndTheirSubjectsEnums() {
        assertThat(usedByMethods((user, used) -> {
                    String[] own = relative(user).split("\\.", -1);
                    String[] other = relative(used).split("\\.", -1);
                    if (other.length == 1) {
                        return METHODS.containsKey(other[0]) && !used.isEnum();
                    }
                    List<String> order = METHODS.get(own[0]);
                    return own[0].equals(other[0]) && order.indexOf(other[1]) > order.indexOf(own[1]);
                }))
                .isEmpty();
    }

    @Test
    void eachMethodSaysInWhichOrderToReadIt() {
        METHODS.forEach((subject, methods) -> methods.forEach(
                method -> assertThat(Path.of("src/main/java/dev/riskset", subject, method, "package-info.java"))
                        .content(UTF_8)
                        .contains("Read in this order")));
    }

    /** The dependencies of the methods' classes that meet a test, each as "user -> used". */
    private static List<String> usedByMethods(BiPredicate<JavaClass, JavaClass> test) {
        return CODE.stream()
                .filter(ArchitectureTest::isOfAMethod)
                .flatMap(user -> user.getDirectDependenciesFromSelf().stream()
                        .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                        .filter(used -> test.test(user, used))
                        .map(used -> relative(user) + "." + user.getSimpleName() + " -> " + used.getSimpleName()))
                .distinct()
                .sorted()
                .toList();
    }

    private static boolean isOfAMethod(JavaClass type) {
        return METHODS.keySet().stream().anyMatch(subject -> relative(type).startsWith(subject + "."));
    }

    private static String relative(JavaClass type) {
        return type.getBaseComponentType().getPackageName().replace("dev.riskset.", "");
    }

    @Test
    void numericsAndBlocksKnowNoSpark() {
        noClasses()
                .that()
                .resideInAnyPackage("..riskset.numeric..", "..engine.block..", "..engine.text..")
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
                // The public API for data sources names InternalRow.
                .and()
                .doNotHaveFullyQualifiedName("dev.riskset.io.read.TextScan$Readers")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "org\\.apache\\.spark\\.(SparkContext|rdd\\..*|broadcast\\..*|api\\.java\\.Java.*|sql\\.(catalyst|execution|internal)\\..*)")
                .check(CODE);
    }
}
