package dev.riskset.benchmark;

import dev.riskset.engine.Maps;
import dev.riskset.engine.Words;
import dev.riskset.parametric.Parametric;
import dev.riskset.parametric.ParametricModel;
import dev.riskset.parametric.family.Distribution;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * Seeded data sets that are hard on a fit: 20 to 5,000 rows, 0 to 95% censored, times from 1e-6 to 1e9, from five laws. Every
 * family is fitted to each, as {@code by} groups of one job.
 */
public record FamilySweep(Dataset<Row> data, Map<Distribution, Map<Integer, Outcome>> outcomes) {
    /** {@code regular} if it converged without an infinite estimate or any other warning. */
    public record Outcome(double logLikelihood, double slope, boolean converged, boolean regular, boolean hasErrors) {}

    /** Fits so many data sets, of at most so many rows. */
    public static FamilySweep run(SparkSession spark, int sets, int mostRows) {
        List<Row> rows = IntStream.range(0, sets)
                .boxed()
                .flatMap(set -> draw(set, mostRows).stream())
                .toList();
        Dataset<Row> data = spark.createDataFrame(
                rows, StructType.fromDDL("set int, time double, event int, x double, arm int, unit double"));
        Map<Distribution, Map<Integer, Outcome>> outcomes = new EnumMap<>(Distribution.class);
        EnumSet.range(Distribution.EXPONENTIAL, Distribution.EXPONENTIAL_LINEAR_HAZARD)
                .forEach(family -> outcomes.put(family, fit(data, family)));
        new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setByCols("set")
                .setDistribution("two-parameter-exponential")
                .fit(data)
                .parameters()
                .collectAsList();
        return new FamilySweep(data, outcomes);
    }

    private static List<Row> draw(int set, int mostRows) {
        SplittableRandom random = new SplittableRandom(set);
        int size = (int) (20 * Math.pow(mostRows / 20.0, random.nextDouble()));
        double unit = Math.pow(10, random.nextDouble(-6, 9));
        double scale = Math.exp(random.nextDouble(-1.5, 0.7));
        double[][] people = new double[size][];
        for (int i = 0; i < size; i++) {
            double x = random.nextGaussian();
            int arm = i % 2;
            double e = random.nextExponential();
            double error =
                    switch (set % 5) {
                        case 0 -> Math.log(e);
                        case 1 -> random.nextGaussian();
                        case 2 -> Math.log(Math.expm1(e));
                        case 3 -> Math.log(e + random.nextExponential());
                        default -> Math.log(Math.log1p(20 * e));
                    };
            people[i] = new double[] {
                Math.exp(0.3 * x - 0.4 * arm + scale * error), random.nextDouble(0.5, 1.5), 2000 + 10 * x, arm
            };
        }
        // Censoring times are scaled so that just this many events are seen.
        int events = Math.max(1, (int) Math.round(size * (set % 7 == 0 ? 1 : random.nextDouble(0.05, 1))));
        double limit = Stream.of(people)
                        .mapToDouble(person -> person[0] / person[1])
                        .sorted()
                        .toArray()[events - 1]
                * (1 + 1e-9);
        return Stream.of(people)
                .map(p -> RowFactory.create(
                        set, unit * Math.min(p[0], limit * p[1]), p[0] <= limit * p[1] ? 1 : 0, p[2], (int) p[3], unit))
                .toList();
    }

    private static Map<Integer, Outcome> fit(Dataset<Row> data, Distribution family) {
        Parametric model = new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("x", "arm")
                .setByCols("set")
                .setDistribution(Words.label(family));
        boolean piecewise = family == Distribution.PIECEWISE_EXPONENTIAL;
        // One list of breaks must serve all sets, so these are fitted in their own unit.
        ParametricModel fit = (piecewise ? model.setTimeCol("time / unit").setBreaks(0.3, 1) : model).fit(data);
        fit.parameters().collectAsList();
        fit.tests().collectAsList();
        Map<Integer, Row> slopes = bySet(fit.coefficients().where("term = 'x'"));
        Map<Integer, Row> changeOfUnit =
                bySet(piecewise ? data.groupBy("set").agg(functions.expr("-sum(event * ln(unit))")) : data.limit(0));
        Set<String> warned = fit.result().warnedGroups();
        return Maps.mapValues(
                bySet(fit.summary()),
                row -> new Outcome(
                        Objects.requireNonNullElse(row.<Double>getAs("log_likelihood"), Double.NaN)
                                + (piecewise ? changeOfUnit.get(row.getInt(0)).getDouble(1) : 0),
                        Objects.requireNonNullElse(slopes.get(row.getInt(0)).<Double>getAs("estimate"), Double.NaN),
                        row.getAs("converged"),
                        !warned.contains("set=" + row.getInt(0)),
                        slopes.get(row.getInt(0)).getAs("std_error") != null));
    }

    private static Map<Integer, Row> bySet(Dataset<Row> table) {
        return table.collectAsList().stream().collect(Collectors.toMap(row -> row.getInt(0), row -> row));
    }

    /** Each fit that fails without a warning, or is worse than the maximum of a family nested in it. */
    public List<String> faults() {
        List<String> faults = new ArrayList<>();
        outcomes.forEach((family, sets) -> sets.forEach((set, outcome) -> {
            if (outcome.regular && !(outcome.converged && outcome.hasErrors)) {
                faults.add(family + " fails silently on set " + set);
            }
            outcomes.forEach((simpler, others) -> {
                Outcome nested = others.get(set);
                if (simpler.isWithin(family)
                        && nested != null
                        && nested.converged
                        && !(outcome.logLikelihood
                                >= nested.logLikelihood - 1e-8 * (1 + Math.abs(nested.logLikelihood)))) {
                    faults.add(
                            family + " is below " + simpler + " on set " + set + ": " + outcome + " against " + nested);
                }
            });
        }));
        return faults;
    }
}
