package dev.riskset.cox.fit;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.fit.Estimates;
import dev.riskset.regression.fit.Residuals;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The residuals of a block's rows, Lee &amp; Wang §12.4.2. R's {@code residuals.coxph} checks them. In the symbols of
 * {@link PartialLikelihood}, a row's hazard in a step is e = r·a/D, times 1 − f at its own event. With V₀ the inverse
 * information,
 *
 * <pre>
 * Cox-Snell            Σ e over the steps at which the row is at risk
 * martingale           δ − Σ e
 * Schoenfeld           x − Σ a·x̄/d over the steps of its event     Lee &amp; Wang (12.4.4)
 * scaled Schoenfeld    (all events)·V₀·Schoenfeld                  Lee &amp; Wang (12.4.6); R adds b
 * score                δ·Schoenfeld − Σ e·(x − x̄)
 * dfbeta               V₀·score, times the weight if that is a sampling weight
 * </pre>
 *
 * @param rows a block made by {@link #parts}
 * @param width the number of terms that it has room for
 */
@Internal
public record RowResiduals(Block rows, int width) {
    /** The slot of the number that a row shares with its copy in another segment. */
    public static final int ROW = 0;

    private static final int TIME = 1;
    private static final int EVENT = 2;
    private static final int COX_SNELL = 3;
    /** The slot of the weight that dfbeta leaves out. */
    private static final int LEFT_OUT = 4;
    /** The slot of the first score residual. As many Schoenfeld residuals follow these. */
    private static final int SCORES = 5;

    /** A group's fitted hazard, from which any of its blocks gets residuals for {@code width} terms. */
    public record Source(RiskLayout layout, RiskLayout.Sweep sweep, int width) implements Serializable {
        public static Source of(CoxGroup model, Passes passes) {
            return new Source(
                    model.layout(),
                    model.layout().sweep(passes, model.request().deepened()),
                    model.design().size());
        }
    }

    /** A row's residuals for one term. Both Schoenfeld residuals are NaN unless the row has an event. */
    public record Term(String name, double score, double dfbeta, double schoenfeld, double scaledSchoenfeld) {}

    /**
     * The residuals of some arranged rows. A row with a copy in another segment is complete only when {@link #joined}.
     */
    public static Block parts(Source source, Key group, Block rows, int id, int number, int width) {
        RiskLayout.View view = source.sweep.view(rows);
        Spans spans = view.spans();
        double[][] columns = new double[SCORES + 2 * width][rows.size()];
        columns[ROW] = rows.numbersOr(number, 0);
        columns[EVENT] = spans.kind;
        double[] scratch = view.hazards().scratch();
        for (int i = 0; i < rows.size(); i++) {
            double[] schoenfeld = new double[source.width];
            view.hazards().addSchoenfeld(spans, view.bound(), i, 1, schoenfeld);
            double[] score = schoenfeld.clone();
            columns[TIME][i] = spans.isCopy(i) ? 0 : spans.time[i];
            // A sampled row is one subject, so leaving it out takes away its whole weight.
            columns[LEFT_OUT][i] =
                    spans.isCopy(i) ? 0 : source.layout.riskSets().sampled() ? spans.weight[i] : 1;
            columns[COX_SNELL][i] = view.hazards().addDrift(spans, view.bound(), i, -1, score, scratch);
            for (int j = 0; j < source.width; j++) {
                columns[SCORES + j][i] = score[j];
                columns[SCORES + width + j][i] = schoenfeld[j];
            }
        }
        return new Block(rows.size(), columns, Factor.constant(group, rows.size()), rows.factor(id));
    }

    /** Adds each copy to its row, beside which it lies. */
    public static Block joined(Block parts) {
        double[] row = parts.numbers(ROW);
        for (double[] column : parts.numbersFrom(TIME)) {
            IntStream.range(1, row.length).filter(i -> row[i] == row[i - 1]).forEach(i -> column[i - 1] += column[i]);
        }
        return parts.select(IntStream.range(0, row.length)
                .filter(i -> i == 0 || row[i] != row[i - 1])
                .toArray());
    }

    public Key group(int row) {
        return rows.factor(0).at(row);
    }

    public Key id(int row) {
        return rows.factor(1).at(row);
    }

    public double time(int row) {
        return rows.numbers(TIME)[row];
    }

    /** δ: 1 for an event, and else 0. */
    public double event(int row) {
        return rows.numbers(EVENT)[row];
    }

    /** Σ e, the row's fitted cumulative hazard. */
    public double coxSnell(int row) {
        return rows.numbers(COX_SNELL)[row];
    }

    /** δ − Σ e. */
    public double martingale(int row) {
        return event(row) - coxSnell(row);
    }

    /** sign(m)·√(−2[m + δ·log(δ − m)]) for the martingale residual m: Lee &amp; Wang (12.4.3). */
    public double deviance(int row) {
        return Residuals.deviance(event(row), coxSnell(row));
    }

    /** A row's residuals for each estimated term, given its group's estimates and total weight of events. */
    public List<Term> terms(int row, Estimates estimates, double events) {

        int[] free = estimates.free();
        double[] score = Arrays.stream(free)
                .mapToDouble(j -> rows.numbers(SCORES + j)[row])
                .toArray();
        double[] schoenfeld = Arrays.stream(free)
                .mapToDouble(j -> event(row) == 1 ? rows.numbers(SCORES + width + j)[row] : Double.NaN)
                .toArray();
        return IntStream.range(0, free.length)
                .mapToObj(j -> {
                    double dfbeta =
                            rows.numbers(LEFT_OUT)[row] * Vectors.dot(estimates.naive()[j], score);
                    double scaled = events * Vectors.dot(estimates.naive()[j], schoenfeld);
                    return new Term(
                            estimates.coefficients().get(free[j]).name(), score[j], dfbeta, schoenfeld[j], scaled);
                })
                .toList();
    }
}
