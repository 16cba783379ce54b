package dev.riskset.registry;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.numeric.Bands;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** One group's totals of some columns at each value of a number, such as each year or each age. */
final class SumsAlong implements Mergeable<SumsAlong> {
    private static final int MOST_VALUES = 100_000;

    private final String name;
    private final TreeMap<Double, Sums> sums = new TreeMap<>();

    private SumsAlong(String name) {
        this.name = name;
    }

    /**
     * Makes a cohort's first pass.
     *
     * @param name what messages call the number
     * @param along gives each row's number
     */
    static SortedMap<Key, SumsAlong> of(
            Cohort cohort,
            Fn<Block, Factor> key,
            String name,
            Fn<Block, double[]> along,
            Fn<Block, double[][]> columns) {
        return cohort.survey(Keyed<SumsAlong>::new, (state, rows) -> {
                    Factor group = key.apply(rows);
                    List<SumsAlong> own = state.of(group, () -> new SumsAlong(name));
                    double[] places = along.apply(rows);
                    double[][] values = columns.apply(rows);
                    for (int i = 0; i < rows.size(); i++) {
                        Sums totals = own.get(group.codes()[i]).at(places[i], values.length);
                        for (int j = 0; j < values.length; j++) {
                            totals.add(j, values[j][i]);
                        }
                    }
                })
                .sorted();
    }

    /** Numbers that differ only by round-off share their sums. */
    private Sums at(double place, int columns) {
        Map.Entry<Double, Sums> near = sums.floorEntry(place + Bands.ON_BREAK);
        if (near != null && near.getKey() >= place - Bands.ON_BREAK) {
            return near.getValue();
        }
        if (sums.size() == MOST_VALUES) {
            throw new InputException(
                    name + " has over " + Words.count(MOST_VALUES, "distinct value") + " in one group; round it");
        }
        return sums.computeIfAbsent(place + 0.0, first -> Sums.zeros(columns));
    }

    @Override
    public void merge(SumsAlong later) {
        later.sums.forEach((place, own) -> at(place, own.values().length).merge(own));
    }

    /** The numbers that occur, in order. */
    double[] places() {
        return sums.keySet().stream().mapToDouble(place -> place).toArray();
    }

    /** The totals of one column at those numbers. */
    double[] column(int column) {
        return sums.values().stream().mapToDouble(own -> own.get(column)).toArray();
    }

    /** The same in bands, with 0 where no row lies. No number may be below the first. */
    double[] column(int column, Bands bands) {
        double[] totals = new double[bands.size()];
        sums.forEach((place, own) -> totals[bands.indexOf(place)] += own.get(column));
        return totals;
    }

    /** Refuses a number with several rows, given the column that counts them. {@code listed} is the option that cannot be summed. */
    void requireSingleRows(int count, String listed, String group) {
        sums.forEach((place, own) -> {
            if (own.get(count) > 1) {
                throw new InputException(
                        listed + " needs one row per " + name + ", but " + name + " " + Words.number(place) + " has "
                                + Words.number(own.get(count)) + (group.isEmpty() ? "" : " in [" + group + "]")
                                + "; tell them apart with by, or choose one with where");
            }
        });
    }
}
