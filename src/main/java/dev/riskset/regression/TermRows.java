package dev.riskset.regression;

import dev.riskset.engine.block.Block;
import java.util.Arrays;
import java.util.List;

/** A design's centred terms over one block, read a row at a time. */
public final class TermRows {
    private final int size;
    private final double[] offset;
    private final int[] first;
    private final double[] centres;
    private final double[][] values;
    private final int[][] terms;

    TermRows(Design design, Block rows) {
        List<Effect> effects = design.effects();
        size = design.size();
        offset = rows.numbersOr(design.formula().offset(), 0);
        first = new int[effects.size()];
        Arrays.setAll(first, e -> e == 0 ? 1 : first[e - 1] + effects.get(e - 1).size());
        centres = effects.stream().mapToDouble(Effect::centre).toArray();
        values = effects.stream()
                .map(effect -> effect.values(design.formula(), rows))
                .toArray(double[][]::new);
        terms = effects.stream()
                .map(effect -> effect.termOfRows(design.formula(), rows))
                .toArray(int[][]::new);
    }

    /** Each row's linear predictor, with its offset. The terms' coefficients lead the array. */
    public double[] predictors(double[] coefficients) {
        double[] eta = Arrays.stream(offset).map(own -> own + coefficients[0]).toArray();
        for (int e = 0; e < first.length; e++) {
            double[] x = values[e];
            int[] term = terms[e];
            if (term.length == 0) {
                double centre = centres[e];
                double slope = coefficients[first[e]];
                for (int i = 0; i < eta.length; i++) {
                    eta[i] += slope * (x[i] - centre);
                }
            }
            for (int i = 0; i < term.length; i++) {
                eta[i] += term[i] < 0 ? 0 : coefficients[first[e] + term[i]] * x[i];
            }
        }
        return eta;
    }

    /** Adds a multiple of a row's terms, the intercept's first, to {@code sums} from index {@code at} on. */
    public void add(int row, double factor, double[] sums, int at) {
        sums[at] += factor;
        for (int e = 0; e < first.length; e++) {
            int term = terms[e].length == 0 ? 0 : terms[e][row];
            if (term >= 0) {
                sums[at + first[e] + term] += factor * (values[e][row] - centres[e]);
            }
        }
    }

    /** A row's terms. The first is NaN if the row has a missing value, or a level that the design lacks. */
    public double[] get(int row) {
        double[] x = new double[size];
        add(row, 1, x, 0);
        for (int e = 0; e < first.length; e++) {
            x[0] = Double.isNaN(values[e][row]) || (terms[e].length > 0 && terms[e][row] == Effect.UNSEEN)
                    ? Double.NaN
                    : x[0];
        }
        return x;
    }
}
