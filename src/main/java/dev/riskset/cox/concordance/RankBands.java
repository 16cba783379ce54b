package dev.riskset.cox.concordance;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Bands;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where the predictions of each large series are cut into bands that one task can hold. Band 2k + 1 is cut k itself, so
 * the rows of a heavily tied prediction never need to meet. A sample places the cuts, and changes no result.
 *
 * @param pieces about how many tasks all the marks need
 */
@Internal
public record RankBands(Map<Key, double[]> cuts, int pieces) implements Serializable {
    private static final int BAND_MARKS = 1 << 19;

    /** From a sample of {@link Marks} whose key is the series and whose payload is the prediction. */
    public static RankBands of(Sample sample, Settings settings) {
        Block sampled = sample.rows().orElseThrow();
        double capacity = settings.allowsShortcuts() ? BAND_MARKS : Math.min(BAND_MARKS, sample.seen() / 4.0 + 1);
        Map<Key, double[]> cuts = new HashMap<>();
        sampled.split(sampled.factor(Marks.KEY)).forEach((key, own) -> {
            int bands = (int) Math.ceil((double) own.size() * sample.seen() / sample.size() / capacity);
            if (bands > 1) {
                cuts.put(key, Bands.quantileCuts(own.numbers(Marks.PAYLOAD), bands));
            }
        });
        return new RankBands(cuts, (int) Math.ceil(sample.seen() / capacity));
    }

    /** Whether all predictions in a band are equal. */
    public static boolean isTie(int band) {
        return band % 2 == 1;
    }

    /** The number of a series' bands. */
    public int count(Key series) {
        double[] own = cuts.get(series);
        return own == null ? 1 : 2 * own.length + 1;
    }

    /** Each mark's band; −1 in a small series. */
    public int[] containing(Block marks) {
        Factor key = marks.factor(Marks.KEY);
        double[][] own = Stream.of(key.levels()).map(cuts::get).toArray(double[][]::new);
        double[] prediction = marks.numbers(Marks.PAYLOAD);
        int[] bands = new int[marks.size()];
        Arrays.setAll(bands, i -> {
            if (own[key.codes()[i]] == null) {
                return -1;
            }
            int found = Arrays.binarySearch(own[key.codes()[i]], prediction[i] + 0.0);
            return found >= 0 ? 2 * found + 1 : 2 * (-found - 1);
        });
        return bands;
    }
}
