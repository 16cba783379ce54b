package dev.riskset.regression;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Result;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * One group's coefficients and their covariance as numbers, in the order of the table {@code coefficients}. What could not be
 * estimated is NaN.
 *
 * <pre>{@code
 * double hazardRatio = Math.exp(model.estimates().value("stage=III"));
 * }</pre>
 */
public final class Coefficients {
    private final List<String> terms = new ArrayList<>();
    private final double[] values;
    private final Supplier<double[][]> covariance;

    /** From the result's tables, so that a saved model has them too. */
    Coefficients(Result result, List<String> group) {
        List<Row> rows = rowsOf(result.table("coefficients"), group);
        rows.forEach(row -> terms.add(term(row, "")));
        values = rows.stream().mapToDouble(row -> number(row, "estimate")).toArray();
        covariance = Lazy.once(() -> covarianceIn(rowsOf(result.table("covariance"), group)));
    }

    /**
     * The names of the terms, such as {@code age} and {@code stage=III}. One that belongs to a level of the outcome ends in that
     * level, as in {@code age[severe]}.
     */
    public List<String> terms() {
        return List.copyOf(terms);
    }

    /** The estimates of all terms. */
    public double[] values() {
        return values.clone();
    }

    /** The estimate of one term. */
    public double value(String term) {
        return values[indexOf(term)];
    }

    /** The standard error of one term. */
    public double stdError(String term) {
        return Math.sqrt(covariance(term, term));
    }

    /** The covariance matrix of all terms; the sandwich estimate if the model has one. */
    public double[][] covariance() {
        return Stream.of(covariance.get()).map(double[]::clone).toArray(double[][]::new);
    }

    /** The covariance of two terms. */
    public double covariance(String term, String other) {
        return covariance.get()[indexOf(term)][indexOf(other)];
    }

    private int indexOf(String term) {
        if (!terms.contains(term)) {
            throw new InputException("the model has no term '" + term + "'; " + Words.suggest(term, terms));
        }
        return terms.indexOf(term);
    }

    private double[][] covarianceIn(List<Row> rows) {
        Map<List<String>, Double> pairs = rows.stream()
                .collect(Collectors.toMap(
                        row -> List.of(term(row, ""), term(row, "2")),
                        row -> number(row, "covariance"),
                        (first, again) -> first));
        return terms.stream()
                .map(term -> terms.stream()
                        .mapToDouble(other -> pairs.getOrDefault(List.of(term, other), Double.NaN))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The group's rows. The columns of {@code by} are those before {@code term}. */
    private static List<Row> rowsOf(Dataset<Row> table, List<String> group) {
        List<String> by = List.of(table.columns()).subList(0, table.schema().fieldIndex("term"));
        InputException.check(
                by.size() == group.size(),
                by.isEmpty()
                        ? "the model has no by groups; ask for its estimates without levels"
                        : "the model has estimates for each group; give one level for each of " + Words.some(by));
        Map<List<String>, List<Row>> groups = table.collectAsList().stream()
                .collect(Collectors.groupingBy(
                        row -> IntStream.range(0, by.size())
                                .mapToObj(j -> Words.value(row.get(j)))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        InputException.check(
                by.isEmpty() || groups.containsKey(group),
                "the model has no estimates for the group " + group + "; choose from " + Words.some(groups.keySet()));
        return groups.getOrDefault(group, List.of());
    }

    private static String term(Row row, String suffix) {
        int at = row.fieldIndex("term" + suffix);
        boolean hasLevel = row.schema().fieldNames()[at + 1].equals("level" + suffix) && !row.isNullAt(at + 1);
        return row.getString(at) + (hasLevel ? "[" + Words.value(row.get(at + 1)) + "]" : "");
    }

    private static double number(Row row, String column) {
        return Objects.requireNonNullElse(row.<Double>getAs(column), Double.NaN);
    }
}
