package dev.riskset.likelihood;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.numeric.Evaluation;
import dev.riskset.regression.sums.LikelihoodSums;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.expressions.Aggregator;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * The UDAF that sums a {@link RowLikelihood} with its gradient and Hessian across partitions. It gives a struct of
 * {@code log_likelihood}, {@code score} and {@code information}, which is minus the Hessian, row after row.
 */
public final class LikelihoodAggregator extends Aggregator<Row, LikelihoodSums, Row> {
    private static final long serialVersionUID = 1;

    private final RowLikelihood likelihood;
    private final double[] parameters;

    /** At these parameters. */
    public LikelihoodAggregator(RowLikelihood likelihood, double... parameters) {
        this.likelihood = likelihood;
        this.parameters = parameters.clone();
    }

    /** The aggregate over rows that hold these columns' values, as doubles. */
    public Column of(Column... columns) {
        return functions
                .udaf(this, Encoders.row(StructType.fromDDL("row array<double>")))
                .apply(functions.array(
                        Stream.of(columns).map(column -> column.cast("double")).toArray(Column[]::new)));
    }

    /** Reads the aggregate's struct. */
    public static Evaluation read(Row sums) {
        double[] score = numbers(sums, 1);
        double[] cells = numbers(sums, 2);
        return new Evaluation(
                sums.getDouble(0),
                score,
                IntStream.range(0, score.length)
                        .mapToObj(j -> Arrays.copyOfRange(cells, j * score.length, (j + 1) * score.length))
                        .toArray(double[][]::new));
    }

    @Override
    @Internal
    public LikelihoodSums zero() {
        return new LikelihoodSums(parameters.length);
    }

    @Override
    @Internal
    public LikelihoodSums reduce(LikelihoodSums sum, Row row) {
        sum.add(likelihood.at(numbers(row, 0), parameters));
        return sum;
    }

    @Override
    @Internal
    public LikelihoodSums merge(LikelihoodSums sum, LikelihoodSums other) {
        sum.merge(other);
        return sum;
    }

    @Override
    @Internal
    public Row finish(LikelihoodSums sum) {
        Evaluation total = sum.finish();
        return RowFactory.create(
                total.logLikelihood(),
                total.score(),
                Stream.of(total.information()).flatMapToDouble(Arrays::stream).toArray());
    }

    @Override
    @Internal
    public Encoder<LikelihoodSums> bufferEncoder() {
        return Encoders.javaSerialization(LikelihoodSums.class);
    }

    @Override
    @Internal
    public Encoder<Row> outputEncoder() {
        return Encoders.row(
                StructType.fromDDL("log_likelihood double, score array<double>, information array<double>"));
    }

    private static double[] numbers(Row row, int column) {
        return row.<Double>getList(column).stream()
                .mapToDouble(value -> {
                    InputException.check(
                            value != null, "a column of the likelihood has a missing value; leave such rows out");
                    return value;
                })
                .toArray();
    }
}
