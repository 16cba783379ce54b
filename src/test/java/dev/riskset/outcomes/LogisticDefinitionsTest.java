package dev.riskset.outcomes;

import static dev.riskset.testing.Tables.assertRow;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks that share one shuffle, against their definitions, on weighted rows with many ties. */
class LogisticDefinitionsTest {
    private static final int BINS = 10;

    private record Person(double x, String arm, double y, double w) {}

    private static List<Person> people() {
        SplittableRandom random = new SplittableRandom(1);
        return Stream.generate(() -> {
                    double x = Math.rint(4 * random.nextGaussian()) / 4;
                    double y = random.nextDouble() < 1 / (1 + Math.exp(-x)) ? 1 : 0;
                    return new Person(x, List.of("a", "b", "c").get(random.nextInt(3)), y, 1 + random.nextInt(3));
                })
                .limit(600)
                .toList();
    }

    private static double sum(List<Person> people, ToDoubleFunction<Person> term) {
        return people.stream()
                .mapToDouble(person -> person.w * term.applyAsDouble(person))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd", "udaf"})
    void theyFollowTheirDefinitions(String execution) {
        List<Person> people = people();
        Result result = Sparks.under(
                execution,
                () -> new Logistic()
                        .setOutcomeCol("y")
                        .setCovariates("x", "arm")
                        .setWeightCol("w")
                        .analyze(Sparks.frame("x double, arm string, y double, w double", people.size(), i ->
                                new Object[] {people.get(i).x, people.get(i).arm, people.get(i).y, people.get(i).w})));
        double[] b = Tables.column(result.table("coefficients"), "estimate");
        Map<String, Double> arms = Map.of("a", 0.0, "b", b[2], "c", b[3]);
        ToDoubleFunction<Person> p = person -> 1 / (1 + Math.exp(-b[0] - b[1] * person.x - arms.get(person.arm)));

        double concordant = sum(
                people,
                one -> sum(
                        people,
                        other -> one.y
                                * (1 - other.y)
                                * (1 + Math.signum(p.applyAsDouble(one) - p.applyAsDouble(other)))
                                / 2));
        double pairs = sum(people, Person::y) * sum(people, person -> 1 - person.y);
        assertRow(1e-12, result.table("summary"), "c_statistic", concordant / pairs);

        double total = sum(people, person -> 1);
        List<List<Person>> bins = people.stream()
                .collect(Collectors.groupingBy(one -> Math.floor(
                        BINS * sum(people, other -> p.applyAsDouble(other) < p.applyAsDouble(one) ? 1 : 0) / total)))
                .values()
                .stream()
                .sorted(Comparator.comparingDouble(bin -> p.applyAsDouble(bin.get(0))))
                .toList();
        Map.<String, ToDoubleFunction<Person>>of("n", person -> 1, "observed", Person::y, "expected", p)
                .forEach((column, term) -> Tables.assertClose(
                        1e-12,
                        Tables.column(result.table("calibration"), column),
                        bins.stream().mapToDouble(bin -> sum(bin, term)).toArray()));

        var patterns = people.stream()
                .collect(Collectors.groupingBy(person -> person.arm + (person.x + 0.0)))
                .values();
        double pearson = patterns.stream()
                .mapToDouble(own -> Math.pow(sum(own, Person::y) - sum(own, p), 2)
                        / (sum(own, p) * (1 - p.applyAsDouble(own.get(0)))))
                .sum();
        assertRow(
                1e-12,
                result.table("goodness_of_fit").where("test = 'pearson'"),
                "statistic df",
                pearson,
                patterns.size() - b.length);
    }
}
