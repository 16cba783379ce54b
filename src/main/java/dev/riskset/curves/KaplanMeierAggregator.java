package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.curves.productlimit.Limits;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.expressions.Aggregator;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A Kaplan-Meier curve as a SQL aggregate of a time and an event. Each group's distinct times must fit in one task, so large
 * cohorts need {@link KaplanMeier}.
 */
@Internal
public final class KaplanMeierAggregator extends Aggregator<Row, KaplanMeierAggregator.Exits, Row> {
    private static final long serialVersionUID = 1;
    private static final int MOST_TIMES = 1_000_000;

    /** The events and censorings at each time. Public because Spark's encoder demands it. */
    public record Exits(TreeMap<Double, double[]> counts) implements Serializable {
        void add(double time, double[] more) {
            Vectors.add(counts.computeIfAbsent(time, first -> new double[2]), more);
            if (counts.size() > MOST_TIMES) {
                throw new InputException("kaplan_meier: a group has over " + Words.count(MOST_TIMES, "distinct time")
                        + "; round them, or use the analysis kaplan-meier");
            }
        }
    }

    /** The function. The event is taken as text, the one type to which Spark casts both booleans and numbers. */
    public static UserDefinedFunction function() {
        return functions.udaf(
                new KaplanMeierAggregator(), Encoders.row(StructType.fromDDL("time double, event string")));
    }

    @Override
    public Exits zero() {
        return new Exits(new TreeMap<>());
    }

    @Override
    public Exits reduce(Exits exits, Row row) {
        if (row.anyNull() || Double.isNaN(row.getDouble(0))) {
            return exits;
        }
        double time = row.getDouble(0) + 0.0;
        double event = TextStyle.PLAIN.parse(row.getString(1), Domain.FLAG);
        if (time < 0 || Double.isInfinite(time) || (event != 0 && event != 1)) {
            throw new InputException("kaplan_meier: a row has the time " + Words.number(time) + " and the event "
                    + row.get(1) + "; give a finite time of 0 or more, and an event that is 0, 1 or a condition");
        }
        exits.add(time, new double[] {event, 1 - event});
        return exits;
    }

    @Override
    public Exits merge(Exits exits, Exits other) {
        other.counts.forEach(exits::add);
        return exits;
    }

    @Override
    public Row finish(Exits exits) {
        TimeTolerance tolerance = new TimeTolerance(exits.counts.isEmpty() ? 0 : exits.counts.lastKey());
        Exits tied = zero();
        exits.counts.forEach((time, counts) -> tied.add(
                tied.counts.isEmpty() || tolerance.before(tied.counts.lastKey(), time) ? time : tied.counts.lastKey(),
                counts));
        Limits limits = new Limits(ConfType.LOG_LOG, Tails.criticalValue(0.95));
        Shape shape = Curves.RISK_SETS.and(Curves.ESTIMATES);
        double size = tied.counts.values().stream().mapToDouble(Vectors::sum).sum();
        double atRisk = size;
        ProductLimit point = ProductLimit.START;
        List<Row> curve = new ArrayList<>();
        for (Map.Entry<Double, double[]> exit : tied.counts.entrySet()) {
            point = point.step(exit.getKey(), atRisk, exit.getValue()[0]);
            curve.add(shape.row(exit.getKey(), atRisk, exit.getValue(), Curves.estimates(point, limits)));
            atRisk -= Vectors.sum(exit.getValue());
        }
        return RowFactory.create(size, point.events(), curve.toArray());
    }

    @Override
    public Encoder<Exits> bufferEncoder() {
        return Encoders.javaSerialization(Exits.class);
    }

    @Override
    public Encoder<Row> outputEncoder() {
        return Encoders.row(StructType.fromDDL("n double, events double")
                .add(
                        "curve",
                        DataTypes.createArrayType(
                                Curves.RISK_SETS.and(Curves.ESTIMATES).schema())));
    }
}
