package dev.riskset.evaluation.accuracy;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.order.Marks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The slots of the rows to be judged. A series is a {@code by} group at one horizon, and its key ends with that horizon.
 *
 * @param followUp its event is one of the kinds below
 * @param horizon the slot of each row's horizon; if it is absent, every row is judged at each of the {@code times}
 * @param predictions one slot, or one for each of the times
 */
@Internal
public record Predictions(FollowUp followUp, int by, int horizon, double[] times, int[] predictions)
        implements Serializable {
    /** The kinds of exit. An event of interest after the horizon is no case. */
    static final int CENSORED = Marks.CENSORING;

    static final int CASE = RiskSetColumns.EVENT;
    static final int COMPETING = RiskSetColumns.COMPETING;
    static final int KINDS = 3;

    private static final int MOST_HORIZONS = 100;

    /** One prediction for one horizon, which may be infinite. */
    public static Predictions at(double horizon, FollowUp followUp, int prediction) {
        return new Predictions(followUp, Block.ABSENT, Block.ABSENT, new double[] {horizon}, new int[] {prediction});
    }

    /** The horizon τ of a series. */
    public static double horizonOf(Key series) {
        return lastNumber(series).doubleValue();
    }

    static Number lastNumber(Key key) {
        return (Number) requireNonNull(key.get(key.size() - 1));
    }

    /** The rows as {@link Marks}, keyed by series, with the prediction as their payload. */
    List<Block> marks(Block rows) {
        Factor groups = rows.factor(by);
        if (horizon != Block.ABSENT) {
            Factor horizons = Factor.ofNumbers(rows.numbers(horizon));
            checkHorizons(horizons.levels().length);
            return Marks.of(rows, followUp, groups.cross(horizons), rows.numbers(predictions[0]));
        }
        return IntStream.range(0, times.length)
                .mapToObj(k -> {
                    Key time = new Key(Key.level(times[k]));
                    Key[] series = Stream.of(groups.levels())
                            .map(group -> group.concat(time))
                            .toArray(Key[]::new);
                    double[] prediction = rows.numbers(predictions[predictions.length == 1 ? 0 : k]);
                    return Marks.of(rows, followUp, new Factor(groups.codes(), series), prediction)
                            .get(0);
                })
                .toList();
    }

    void checkHorizons(long count) {
        if (horizon != Block.ABSENT && count > MOST_HORIZONS) {
            throw new InputException("horizon has over " + MOST_HORIZONS
                    + " values; it is the time for which a risk was predicted, and not the time of exit");
        }
    }

    /** Each mark's series, followed by a whole number that is 0 or more. */
    static Factor numbered(Factor series, IntUnaryOperator number) {
        int[] codes = series.codes();
        long[] pairs = new long[codes.length];
        Arrays.setAll(pairs, i -> (long) codes[i] << 32 | number.applyAsInt(i));
        return Factor.of(pairs, pair -> series.levels()[(int) (pair >> 32)].concat(new Key((long) (int) pair)));
    }
}
