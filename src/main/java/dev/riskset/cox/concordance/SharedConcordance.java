package dev.riskset.cox.concordance;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.layout.SharedLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.numeric.Bands;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A quicker {@link Concordance} for one group with a {@link SharedLayout}. Its table of event times spares the sort by
 * time, and the pass for the pairs across bands.
 */
@Internal
public final class SharedConcordance {
    private static final double BAND_ROWS = 1 << 19;

    private SharedConcordance() {}

    /** One pass and one shuffle. Empty if so many rows tie in their prediction that they would flood a {@link Band}. */
    public static Optional<Double> of(Chunks<Block> blocks, SharedLayout layout, Fn<Block, double[]> predictions) {
        Sample sample = blocks.fold(
                Sample::new,
                (state, rows) -> state.add(new Block(rows.size(), new double[][] {predictions.apply(rows)})));
        int parts = 1 + (int) Math.ceil((double) sample.seen() / BAND_ROWS);
        Bands cuts = new Bands(Bands.quantileCuts(sample.rows().orElseThrow().numbers(0), parts));
        if (cuts.size() < parts - 1) {
            return Optional.empty();
        }
        Fn<Block, Spans> spanner = layout.spanner();
        boolean weighted = layout.riskSets().followUp().weight() != Block.ABSENT;
        int times = layout.eventTimes().size();
        return Optional.of(Colocation.deal(
                        blocks.map(rows -> Band.rows(spanner.apply(rows), predictions.apply(rows), weighted)),
                        parts,
                        rows -> Colocation.split(rows, bands(cuts, rows.numbers(Band.PREDICTION))),
                        rows -> List.of(Band.of(rows, times)).iterator())
                .fold(() -> new Band(times), Band::merge)
                .concordance());
    }

    private static int[] bands(Bands cuts, double[] predictions) {
        int[] bands = new int[predictions.length];
        Arrays.setAll(bands, i -> 1 + cuts.lastAtOrBelow(predictions[i]));
        return bands;
    }
}
