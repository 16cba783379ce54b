package dev.riskset.benchmark;

import dev.riskset.cox.Cox;
import dev.riskset.curves.KaplanMeier;
import dev.riskset.parametric.Parametric;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Analyses of registry-shaped rows, held against the truth from which those are drawn. */
final class TruthContests {
    /** How far an estimate lies from the truth. */
    private record Miss(double distance, double standardError) {
        double inErrors() {
            return distance / standardError;
        }
    }

    private TruthContests() {}

    /** A hundred times the usual rows. They are never stored, so each time includes making them, which is also timed alone. */
    static void billion(Arena arena) {
        long rows = 100 * arena.rows();
        arena.note("%,d rows, made as they are read".formatted(rows));
        Dataset<Row> people = KnownPeople.rows(arena, rows);
        Dataset<Row> patients = KnownPatients.rows(arena, rows);
        making(arena, "making the people", people, KnownPeople.COLUMNS);
        recover(
                arena,
                "life tables",
                () -> RegistryContests.yearlyTables(people, "male", "region"),
                TruthContests::lifeExpectancies);
        making(arena, "making the patients", patients, KnownPatients.columns("days", "dead"));
        recover(arena, "Kaplan-Meier", () -> curves(patients), TruthContests::yearlySurvival);
        recover(arena, "Weibull", () -> weibull(patients), table -> misses(table, KnownPatients.weibullCoefficients()));
        recover(arena, "Cox", () -> cox(patients), table -> misses(table, KnownPatients.coxCoefficients()));
    }

    private static void making(Arena arena, String name, Dataset<Row> data, String... columns) {
        if (Arena.isChosen(name)) {
            arena.once(name, () -> Cohorts.scan(data, columns));
        }
    }

    private static void recover(
            Arena arena, String name, Supplier<List<Row>> analysis, Function<List<Row>, List<Miss>> comparison) {
        if (!Arena.isChosen(name)) {
            return;
        }
        List<Miss> misses =
                comparison.apply(arena.metered(() -> arena.once(name, analysis)).answer());
        arena.note("%d estimates lie within %.1e of the truth, and within %.1f standard errors (root mean square %.2f)"
                .formatted(
                        misses.size(),
                        largest(misses, Miss::distance),
                        largest(misses, Miss::inErrors),
                        Math.sqrt(misses.stream()
                                .mapToDouble(miss -> miss.inErrors() * miss.inErrors())
                                .average()
                                .orElseThrow())));
    }

    private static double largest(List<Miss> misses, ToDoubleFunction<Miss> measure) {
        return misses.stream().mapToDouble(measure).map(Math::abs).max().orElseThrow();
    }

    private static List<Row> curves(Dataset<Row> patients) {
        return new KaplanMeier()
                .setTimeCol("days")
                .setEventCol("dead")
                .setByCols("stage")
                .fit(patients)
                .curve()
                .collectAsList();
    }

    static List<Row> weibull(Dataset<Row> patients) {
        return new Parametric()
                .setTimeCol("nearest_day")
                .setEventCol("dead")
                .setCovariates(KnownPatients.COVARIATES)
                .fit(patients)
                .coefficients()
                .collectAsList();
    }

    static List<Row> cox(Dataset<Row> patients) {
        return new Cox()
                .setTimeCol("days")
                .setEventCol("dead")
                .setCovariates(KnownPatients.COVARIATES)
                .fit(patients)
                .coefficients()
                .collectAsList();
    }

    /** At birth, in each table. */
    private static List<Miss> lifeExpectancies(List<Row> tables) {
        return tables.stream()
                .filter(row -> number(row, "age") == 0)
                .map(row -> new Miss(
                        number(row, "ex") - KnownPeople.lifeExpectancy(row.<Boolean>getAs("male")),
                        number(row, "ex_std_error")))
                .toList();
    }

    private static List<Miss> yearlySurvival(List<Row> curves) {
        return curves.stream()
                .filter(row -> number(row, "time") % 365 == 0 && number(row, "std_error") > 0)
                .map(row -> new Miss(
                        number(row, "survival")
                                - KnownPatients.survival((int) number(row, "stage"), number(row, "time")),
                        number(row, "std_error")))
                .toList();
    }

    private static List<Miss> misses(List<Row> coefficients, double[] truth) {
        return IntStream.range(0, truth.length)
                .mapToObj(j -> new Miss(
                        number(coefficients.get(j), "estimate") - truth[j], number(coefficients.get(j), "std_error")))
                .toList();
    }

    private static double number(Row row, String column) {
        Number value = row.getAs(column);
        return value == null ? Double.NaN : value.doubleValue();
    }
}
