package dev.riskset.histories;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.histories.pseudo.Horizons;
import dev.riskset.histories.pseudo.Jackknife;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The tables of {@link PseudoValues}. */
final class PseudoValueTables {
    private static final List<String> ESTIMATES = List.of("survival", "rmst", "incidence", "time_lost");

    /** The columns by which a row finds the values of its exit. */
    private static final Shape EXIT =
            Shape.EMPTY.wholes("_riskset_group").numbers("_riskset_time").wholes("_riskset_fate");

    private final Cohort cohort;
    private final FollowUp followUp;
    private final double[] horizons;
    private final boolean competing;
    private final Jackknife jackknife;

    PseudoValueTables(Cohort cohort, FollowUp followUp, double[] horizons, boolean competing, Jackknife jackknife) {
        this.cohort = cohort;
        this.followUp = followUp;
        this.horizons = horizons;
        this.competing = competing;
        this.jackknife = jackknife;
    }

    /** The columns that {@code pseudo_values} adds to the input's. */
    static Shape added(boolean competing) {
        return Shape.EMPTY.numbers("horizon").and(estimates("pseudo_", competing));
    }

    private static Shape estimates(String prefix, boolean competing) {
        return Shape.EMPTY.numbers(
                ESTIMATES.stream().limit(count(competing)).map(prefix::concat).toArray(String[]::new));
    }

    private static int count(boolean competing) {
        return competing ? Horizons.ESTIMATES : Horizons.ESTIMATES / 2;
    }

    Table summary() {
        return Table.of(
                cohort.by()
                        .shape(jackknife.groups().keySet())
                        .numbers("horizon", "n")
                        .and(estimates("", competing)),
                jackknife.groups(),
                (group, rows) -> IntStream.range(0, horizons.length)
                        .forEach(h -> rows.add(
                                horizons[h], group.size(), Arrays.copyOf(group.estimates(h), count(competing)))));
    }

    Table pseudoValues() {
        return Table.of(jackknife.lookup().map(this::lookedUp).orElseGet(this::joined));
    }

    /** Gives the cells of a row's results, from its group, time and fate. */
    private interface Cells extends Serializable {
        List<Object[]> of(Key group, double time, int fate);
    }

    private Dataset<Row> lookedUp(Jackknife.Lookup lookup) {
        Fn<double[][], List<Object[]>> cells = cells(horizons, count(competing));
        return expanded(added(competing), (group, time, fate) -> cells.apply(lookup.pseudoValues(group, time, fate)));
    }

    private Dataset<Row> joined() {
        List<Key> series = jackknife.timeline().series();
        Map<Key, Integer> numbers =
                IntStream.range(0, series.size()).boxed().collect(Collectors.toMap(series::get, k -> k));
        Cells exit = (group, time, fate) -> List.<Object[]>of(new Object[] {numbers.get(group), time + 0.0, fate});
        Dataset<Row> rows = expanded(EXIT, exit);

        Shape shape = EXIT.and(added(competing));
        Fn<double[][], List<Object[]>> cells = cells(horizons, count(competing));
        Fn.Two<Key, Run, Iterator<Jackknife.Exit>> exits = jackknife.distinctExits();
        Dataset<Row> values = jackknife
                .timeline()
                .table(
                        shape,
                        (group, run) -> Iterators.flatMap(exits.apply(group, run), own -> {
                            Object[] key =
                                    exit.of(group, own.time(), own.fate()).get(0);
                            return Iterators.map(
                                    cells.apply(own.pseudoValues()).iterator(), more -> shape.row(key, more));
                        }))
                .toFrame(rows.sparkSession());
        String[] keys = EXIT.names().toArray(String[]::new);
        return rows.join(values, keys).drop(keys);
    }

    private static Fn<double[][], List<Object[]>> cells(double[] horizons, int count) {
        return values -> IntStream.range(0, horizons.length)
                .mapToObj(h -> new Object[] {horizons[h], Arrays.copyOf(values[h], count)})
                .toList();
    }

    /** The rows that the analysis used, with the input's columns and then these. */
    private Dataset<Row> expanded(Shape columns, Cells cells) {
        FollowUp slots = followUp;
        int by = cohort.by().slot();
        return Scoring.expand(cohort.layout(), columns, rows -> {
            Factor group = rows.factor(by);
            double[] time = rows.numbers(slots.time());
            double[] fate = slots.events(rows);
            return IntStream.range(0, rows.size())
                    .mapToObj(i -> cells.of(group.at(i), time[i], (int) fate[i]))
                    .toList();
        });
    }
}
