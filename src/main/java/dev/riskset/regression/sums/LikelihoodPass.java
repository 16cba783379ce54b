package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.MergeableList;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Evaluation;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.TermRows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One pass that evaluates a {@link Likelihood} at a point: the coefficients β of the centred terms x, then the further
 * parameters θ. With weights w, and each row's log-likelihood l differentiated in its linear predictor η, it sums
 *
 * <pre>
 * U(β) = Σ w·(∂l/∂η)·x      I(β, β) = −Σ w·(∂²l/∂η²)·xx′
 * U(θ) = Σ w·(∂l/∂θ)        I(θ, β) = −Σ w·(∂²l/∂θ∂η)·x′      I(θ, θ) = −Σ w·(∂²l/∂θ∂θ′)
 * </pre>
 *
 * <p>This is the one place that forms X′WX. The sums are kept in another order than the point: dense terms, further
 * parameters, and last the sparse terms, which are the indicators of a factor with many levels. The kernel can then
 * write the top corner directly, and all of a sparse term's products lie in its own row of the triangle.
 *
 * @param weight the slot of the frequency weights
 * @param rows about how many rows the cohort has, which decides the kernel
 */
@Internal
public record LikelihoodPass(Design design, Likelihood likelihood, int weight, Settings.KernelChoice kernel, long rows)
        implements Serializable {
    /** The log-likelihood of a group's rows, with its derivatives. */
    public Evaluation evaluate(Passes passes, double[] point) {
        return over(passes).apply(point);
    }

    /** The same at one point after another, from one thread. Gathered rows are laid out only once. */
    public Function<double[], Evaluation> over(Passes passes) {
        int[] places = places();
        Optional<Block> gathered = passes.gathered();
        if (gathered.isEmpty()) {
            return point -> passes.fold(
                            () -> new LikelihoodSums(point.length), (sums, block) -> add(sums, block, point, places))
                    .finish()
                    .select(places);
        }
        Block block = gathered.get();
        TermColumns terms = new TermColumns(design, block);
        Tile tile = new Tile(block, places.length - design.size(), kernel.forRows(rows));
        return point -> {
            LikelihoodSums sums = new LikelihoodSums(point.length);
            tile.restart(block);
            add(sums, terms, tile, point, places);
            return sums.finish().select(places);
        };
    }

    /** The same for the rows at each level of a factor, each at its own point. */
    public List<Evaluation> evaluate(Passes passes, int slot, List<Key> levels, List<double[]> points) {
        int[] places = places();
        return passes
                .fold(
                        () -> new MergeableList<>(levels.stream()
                                .map(level -> new LikelihoodSums(places.length))
                                .toList()),
                        (sums, block) -> block.split(block.factor(slot))
                                .forEach((level, own) -> add(
                                        sums.parts().get(levels.indexOf(level)),
                                        own,
                                        points.get(levels.indexOf(level)),
                                        places)))
                .parts()
                .stream()
                .map(sums -> sums.finish().select(places))
                .toList();
    }

    /** Where each parameter is among the sums. */
    int[] places() {
        int[] order = Stream.of(
                        Arrays.stream(TermColumns.terms(design, false)),
                        IntStream.range(
                                design.size(),
                                design.size() + likelihood.extras().size()),
                        Arrays.stream(TermColumns.terms(design, true)))
                .flatMapToInt(part -> part)
                .toArray();
        int[] places = new int[order.length];
        IntStream.range(0, order.length).forEach(place -> places[order[place]] = place);
        return places;
    }

    public LikelihoodPass with(Design otherDesign, Likelihood otherLikelihood) {
        return new LikelihoodPass(otherDesign, otherLikelihood, weight, kernel, rows);
    }

    /** Σuu′ over the clusters, where u is the weighted sum of a cluster's scores. */
    public double[][] meat(Passes passes, double[] point, Clusters clusters) {
        int cluster = clusters.slot();
        return Sandwich.meat(clusters, passes, point.length, block -> {
            double[] extras = Arrays.copyOfRange(point, design.size(), point.length);
            double[][] scores = new double[1 + extras.length][block.size()];
            TermColumns columns = new TermColumns(design, block);
            for (Tile tile = new Tile(block, extras.length, kernel.forRows(rows)); tile.next(); ) {
                columns.load(tile, point);
                likelihood.evaluate(tile, extras);
                for (int k = 0; k < scores.length; k++) {
                    System.arraycopy(tile.score(k), 0, scores[k], tile.from(), tile.size());
                }
            }
            TermRows terms = design.rows(block);
            double[] weights = clusters.repeated()
                    ? Arrays.stream(block.numbersOr(weight, 1)).map(Math::sqrt).toArray()
                    : block.numbersOr(weight, 1);
            return Sandwich.of(block.numbers(cluster), (row, sums) -> {
                terms.add(row, weights[row] * scores[0][row], sums, 0);
                for (int k = 0; k < extras.length; k++) {
                    sums[design.size() + k] += weights[row] * scores[1 + k][row];
                }
            });
        });
    }

    void add(LikelihoodSums sums, Block block, double[] point, int[] places) {
        Tile tile = sums.tile(block, point.length - design.size(), kernel.forRows(rows));
        add(sums, new TermColumns(design, block), tile, point, places);
    }

    private void add(LikelihoodSums sums, TermColumns terms, Tile tile, double[] point, int[] places) {
        double[] extras = Arrays.copyOfRange(point, design.size(), point.length);
        while (tile.next()) {
            terms.load(tile, point);
            likelihood.evaluate(tile, extras);
            double[] weights = tile.column(weight, 1);
            if (weight != Block.ABSENT) {
                for (int j = 0; j <= extras.length; j++) {
                    multiply(tile.information(j, 0), weights, tile.size());
                }
                multiply(tile.score(0), weights, tile.size());
            }
            addDense(sums, tile, terms.columns(), extras.length);
            addWithoutTerms(sums, tile, terms.columns(), weights, extras.length);
            for (int s = 0; s < terms.sparse().size(); s++) {
                addSparse(sums, tile, terms, s, places, extras.length);
            }
        }
    }

    /** U(β), I(β, β) and I(θ, β) for the dense terms x, of which the first is 1. These derivatives are weighted already. */
    private static void addDense(LikelihoodSums sums, Tile tile, double[][] x, int extras) {
        double[][] derivatives = new double[1 + extras][];
        double[][] rows = new double[1 + extras][];
        for (int k = 0; k <= extras; k++) {
            derivatives[k] = k == 0 ? tile.score(0) : tile.information(k, 0);
            rows[k] = k == 0 ? sums.score : sums.information[x.length + k - 1];
        }
        tile.kernel().addProducts(derivatives, x, x[0], tile.size(), rows);
        tile.kernel().addCrossProducts(x, x.length, tile.information(0, 0), tile.size(), sums.information);
    }

    /** The log-likelihood, U(θ) and I(θ, θ). */
    private static void addWithoutTerms(LikelihoodSums sums, Tile tile, double[][] x, double[] weights, int extras) {
        List<double[]> columns = new ArrayList<>();
        columns.add(tile.logLikelihood());
        for (int k = 1; k <= extras; k++) {
            columns.add(tile.score(k));
            for (int l = 1; l <= k; l++) {
                if (tile.hasInformation(k, l)) {
                    columns.add(tile.information(k, l));
                }
            }
        }
        double[][] totals = new double[1][columns.size()];
        tile.kernel()
                .addProducts(new double[][] {x[0]}, columns.toArray(double[][]::new), weights, tile.size(), totals);
        sums.logLikelihood += totals[0][0];
        for (int k = 1, next = 1; k <= extras; k++) {
            sums.score[x.length + k - 1] += totals[0][next++];
            for (int l = 1; l <= k; l++) {
                if (tile.hasInformation(k, l)) {
                    sums.information[x.length + k - 1][x.length + l - 1] += totals[0][next++];
                }
            }
        }
    }

    private static void addSparse(
            LikelihoodSums sums, Tile tile, TermColumns terms, int index, int[] places, int extras) {
        TermColumns.Bound effect = terms.sparse().get(index);
        double[][] x = terms.columns();
        double[] curvature = tile.information(0, 0);
        for (int i = 0, at = tile.from(); i < tile.size(); i++, at++) {
            if (effect.terms()[at] < 0) {
                continue;
            }
            int place = places[effect.first() + effect.terms()[at]];
            double value = effect.values()[at];
            double weighted = value * curvature[i];
            double[] row = sums.information[place];
            sums.score[place] += value * tile.score(0)[i];
            for (int j = 0; j < x.length; j++) {
                row[j] += weighted * x[j][i];
            }
            for (int k = 1; k <= extras; k++) {
                row[x.length + k - 1] += value * tile.information(k, 0)[i];
            }
            for (int s = 0; s <= index; s++) {
                TermColumns.Bound other = terms.sparse().get(s);
                if (other.terms()[at] >= 0) {
                    row[places[other.first() + other.terms()[at]]] += weighted * other.values()[at];
                }
            }
        }
    }

    private static void multiply(double[] values, double[] weights, int n) {
        for (int i = 0; i < n; i++) {
            values[i] *= weights[i];
        }
    }
}
