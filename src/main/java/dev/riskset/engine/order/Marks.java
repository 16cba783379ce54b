package dev.riskset.engine.order;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.input.FollowUp;
import java.util.List;
import java.util.stream.Stream;

/** What happens to rows along the time axis, as a block: a mark has a time, a kind, a weight and a key. */
@Internal
public final class Marks {
    /** The kinds of mark. The first two equal a row's event flag. */
    public static final int CENSORING = 0;

    public static final int EVENT = 1;
    public static final int ENTRY = 2;
    static final int KINDS = 3;

    /** The slots of a block of marks. */
    public static final int TIME = 0;

    public static final int KIND = 1;
    public static final int WEIGHT = 2;
    public static final int PAYLOAD = 3;
    public static final int KEY = 0;

    private Marks() {}

    /** Each row's exit and, if entry is delayed, its entry. */
    public static List<Block> of(Block rows, FollowUp followUp, Factor key, double[]... payload) {
        return followUp.hasEntry()
                ? withEntries(rows, followUp, key, payload)
                : List.of(
                        of(rows.numbers(followUp.time()), followUp.events(rows), followUp.weights(rows), key, payload));
    }

    /** Each row's exit and its entry, which if not delayed is just before 0. Marks with a payload are summed only as {@link Crowds}. */
    public static List<Block> withEntries(Block rows, FollowUp followUp, Factor key, double[]... payload) {
        double[] weight = followUp.weights(rows);
        return List.of(
                of(rows.numbers(followUp.time()), followUp.events(rows), weight, key, payload),
                of(
                        rows.numbersOr(followUp.entry(), -Double.MIN_NORMAL),
                        rows.numbersOr(Block.ABSENT, ENTRY),
                        weight,
                        key,
                        payload));
    }

    /** Marks from their columns, which are not copied. */
    public static Block of(double[] time, double[] kind, double[] weight, Factor key, double[]... payload) {
        return new Block(
                time.length,
                Stream.concat(Stream.of(time, kind, weight), Stream.of(payload)).toArray(double[][]::new),
                key);
    }
}
