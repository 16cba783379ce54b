package dev.riskset.regression;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Wald;
import dev.riskset.regression.standard.CurveSums;
import dev.riskset.regression.standard.CurveSums.Mean;
import dev.riskset.regression.standard.Measures;
import java.util.List;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import org.apache.spark.sql.types.DataType;

/**
 * The tables of standardised curves.
 *
 * @param keys the columns of the groups
 * @param type that of the values
 */
record StandardTables(Shape keys, DataType type, Measures measures, SortedMap<Key, List<Line>> groups) {
    static final String CURVES = "standardized";
    static final String DIFFERENCES = "standardized_differences";

    /** The results for one value. */
    record Line(Key value, Key reference, CurveSums.Curve curve) {}

    void addTo(Result result, StandardCurves.Scale scale, Wald wald) {
        result.addIf(measures.times().length > 0, CURVES, () -> curves(scale, wald))
                .addIf(measures.hasArea(), "standardized_rmst", () -> areas(wald))
                .add(DIFFERENCES, () -> differences(wald));
    }

    private Table curves(StandardCurves.Scale scale, Wald wald) {
        return table(Shape.EMPTY.numbers("time", "survival", "std_error", "conf_low", "conf_high"), (line, rows) -> {
            for (int measure = 0; measure < measures.times().length; measure++) {
                Mean mean = line.curve.means().get(measure);
                rows.add(
                        measures.time(measure),
                        mean.value(),
                        mean.error(),
                        scale.limits(mean.value(), mean.error(), wald.z()));
            }
        });
    }

    private Table areas(Wald wald) {
        return table(
                Shape.EMPTY.numbers("rmst_horizon", "rmst", "std_error", "conf_low", "conf_high"), (line, rows) -> {
                    Mean mean = line.curve.means().get(measures.area());
                    rows.add(measures.horizon(), mean.value(), mean.error(), wald.around(mean.value(), mean.error()));
                });
    }

    private Table differences(Wald wald) {
        Shape columns = Shape.EMPTY
                .texts("measure")
                .numbers("time", "difference", "std_error", "conf_low", "conf_high", "p_value")
                .and(type, "reference");
        return table(columns, (line, rows) -> {
            for (int measure = 0; measure < measures.count() && !line.value.equals(line.reference); measure++) {
                Mean difference = line.curve.differences().get(measure);
                rows.add(
                        measure == measures.area() ? "rmst" : "survival",
                        measures.time(measure),
                        difference.value(),
                        difference.error(),
                        wald.around(difference.value(), difference.error()),
                        difference.pValue(),
                        line.reference);
            }
        });
    }

    /** Each line's rows, after its group and its value. */
    private Table table(Shape columns, BiConsumer<Line, Table.Rows> filler) {
        return Table.of(
                keys.and(type, "value").and(columns),
                groups,
                (lines, rows) -> lines.forEach(line -> filler.accept(line, cells -> rows.add(line.value, cells))));
    }
}
