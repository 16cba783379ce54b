package dev.riskset.regression.sums;

import dev.riskset.engine.block.Block;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Effect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A design's terms over one block, laid out a tile at a time. Terms of small effects become columns; a large effect stays
 * one index and one value per row.
 */
final class TermColumns {
    /** An effect in this block: its first term, and each row's value and term. */
    record Bound(Effect effect, int first, double[] values, int[] terms) {}

    private final List<Bound> dense = new ArrayList<>();
    private final List<Bound> sparse = new ArrayList<>();
    private final int[] denseTerms;
    private double[][] columns = {};
    private final int offset;

    TermColumns(Design design, Block block) {
        int first = 1;
        for (Effect effect : design.effects()) {
            (effect.isSparse() ? sparse : dense)
                    .add(new Bound(
                            effect,
                            first,
                            effect.values(design.formula(), block),
                            effect.termOfRows(design.formula(), block)));
            first += effect.size();
        }
        denseTerms = terms(design, false);

        offset = design.formula().offset();
    }

    /** The terms that are sparse, or those that are not, in order. */
    static int[] terms(Design design, boolean sparse) {
        IntStream.Builder terms =
                sparse ? IntStream.builder() : IntStream.builder().add(0);
        int first = 1;
        for (Effect effect : design.effects()) {
            if (effect.isSparse() == sparse) {
                IntStream.range(first, first + effect.size()).forEach(terms);
            }
            first += effect.size();
        }
        return terms.build().toArray();
    }

    /** The tile's columns, the intercept's first. */
    double[][] columns() {
        return columns;
    }

    List<Bound> sparse() {
        return sparse;
    }

    /** Lays out the tile's columns, and sets its linear predictor. */
    void load(Tile tile, double[] coefficients) {
        int from = tile.from();
        int size = tile.size();
        columns = new double[denseTerms.length][];
        Arrays.setAll(columns, j -> j == 0 ? tile.column(Block.ABSENT, 1) : tile.scratch());
        int column = 1;
        for (Bound bound : dense) {
            for (int term = 0; term < bound.effect.size(); term++) {
                fill(columns[column++], bound, term, from, size);
            }
        }
        double[] eta = tile.eta();
        System.arraycopy(tile.column(offset, 0), 0, eta, 0, size);
        for (int j = 0; j < columns.length; j++) {
            if (coefficients[denseTerms[j]] != 0) {
                tile.kernel().addScaled(coefficients[denseTerms[j]], columns[j], eta, size);
            }
        }
        for (Bound bound : sparse) {
            for (int i = 0; i < size; i++) {
                int term = bound.terms[from + i];
                eta[i] += term < 0 ? 0 : coefficients[bound.first + term] * bound.values[from + i];
            }
        }
    }

    private static void fill(double[] column, Bound bound, int term, int from, int size) {
        // A copy and then a loop over one index, since the JIT does not vectorise arrays at different offsets.
        System.arraycopy(bound.values, from, column, 0, size);
        double centre = bound.effect.centre();
        if (bound.terms.length > 0) {
            for (int i = 0; i < size; i++) {
                column[i] *= bound.terms[from + i] == term ? 1 : 0;
            }
        } else if (centre != 0) {
            for (int i = 0; i < size; i++) {
                column[i] -= centre;
            }
        }
    }
}
