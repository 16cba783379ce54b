package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.TermRows;
import dev.riskset.regression.sums.LikelihoodSums;
import dev.riskset.regression.sums.Sandwich;
import dev.riskset.regression.sums.SubsetSums;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * The exact conditional likelihood of matched sets, over blocks in which each set's rows are consecutive. R's
 * {@code survival::clogit(method = "exact")} checks it.
 *
 * <p>A set with m cases adds l = Ση − log Σₛexp(η(s)): the log of Lee &amp; Wang (14.2.25). The first sum is over the
 * cases and the second over all subsets s of m members; η(s) is the sum of η over s. Let s be drawn with a probability
 * proportional to exp(η(s)). Then ∂l/∂ηᵢ = yᵢ − P(i is in s), where y is 1 for a case, and −∂²l/∂ηᵢ∂ηⱼ is the
 * covariance of i and j being in s. In the coefficients, the score is the cases' sum of terms less the mean of that
 * sum over s, and the information is its covariance. {@link SubsetSums} forms these without listing the subsets.
 *
 * @param set the slot of the sets' identifiers; the other components are slots too
 */
@Internal
public record MatchedSets(int set, int outcome, int weight, int cluster, int offset) implements Serializable {
    private static final double MOST_WORK = 1e8;

    /** Rows {@code from} to before {@code to} of a block. */
    private record Members(int from, int to, double cases, double controls) {
        boolean isInformative() {
            return cases > 0 && controls > 0;
        }
    }

    /** How many sets there are, and how many of them have both cases and controls. */
    public record Census(long sets, long informative) implements Serializable {}

    /**
     * Passes over a group with each set's rows together. A small group is sorted here; a large one has been shuffled
     * by set already.
     */
    public Passes arrange(Passes group) {
        return group.gathered()
                .map(rows -> Passes.over(
                        List.of(rows.select(RadixSort.by(rows.numbers(set), RadixSort.identity(rows.size()))))))
                .orElse(group);
    }

    /** Counts the sets in one pass, and refuses any that is too large or lies in several clusters. */
    public Census census(Passes passes) {
        Sums counts = passes.fold(() -> Sums.zeros(2), (sums, rows) -> {
            double[] clusters = rows.numbersOr(cluster, 0);
            for (Members members : sets(rows)) {
                double size = members.cases + members.controls;
                if (size * Math.min(members.cases, members.controls) > MOST_WORK) {
                    throw new InputException(
                            "strata: a set of " + Words.number(size) + " with " + Words.number(members.cases)
                                    + " cases is too large for the exact likelihood; fit logistic with the strata as a covariate");
                }
                InputException.check(
                        Arrays.stream(clusters, members.from, members.to).allMatch(id -> id == clusters[members.from]),
                        "cluster: a set of strata lies in several clusters; choose clusters that hold whole sets");
                sums.add(0, 1);
                sums.add(1, members.isInformative() ? 1 : 0);
            }
        });
        return new Census((long) counts.get(0), (long) counts.get(1));
    }

    /**
     * The derivatives at coefficients of 0. The offset is left out, since one that varies widely would hide how the
     * terms vary within sets.
     */
    Evaluation atZeroWithoutOffset(Passes passes, Design design) {
        return new MatchedSets(set, outcome, weight, cluster, Block.ABSENT)
                .at(passes, design, new double[design.size()]);
    }

    Evaluation at(Passes passes, Design design, double[] point) {
        return passes.fold(
                        () -> new LikelihoodSums(point.length),
                        (sum, rows) -> forEach(design, rows, point, (part, first) -> sum.add(part)))
                .finish();
    }

    /** The middle of the sandwich: Σuu′ over the clusters' scores u. A set's score is given to its first row. */
    double[][] meat(Passes passes, Design design, double[] point) {
        return Sandwich.meat(passes, point.length, rows -> {
            double[][] scores = new double[rows.size()][0];
            forEach(design, rows, point, (part, first) -> scores[first] = part.score());
            return Sandwich.of(
                    rows.numbers(cluster),
                    (row, sums) -> Kernel.scalar().addScaled(1, scores[row], sums, scores[row].length));
        });
    }

    /** Hands over each informative set's likelihood, with its first row. */
    private void forEach(Design design, Block rows, double[] point, ObjIntConsumer<Evaluation> action) {
        TermRows terms = design.rows(rows);
        double[] shift = rows.numbersOr(offset, 0);
        double[] y = rows.numbers(outcome);
        double[] w = rows.numbersOr(weight, 1);
        for (Members members : sets(rows)) {
            if (!members.isInformative()) {
                continue;
            }
            // Subsets of controls, with all signs reversed, give the same likelihood. The smaller side is quicker.
            boolean ofCases = members.cases <= members.controls;
            SubsetSums subsets = new SubsetSums((int) Math.min(members.cases, members.controls), point.length);
            double[] origin = terms.get(members.from);
            double[] score = new double[point.length];
            double chosen = 0;
            for (int i = members.from; i < members.to; i++) {
                // Measured from the first member, a term on which the set was matched is exactly 0.
                double[] x = ofCases ? Vectors.minus(terms.get(i), origin) : Vectors.minus(origin, terms.get(i));
                double eta = Vectors.dot(x, point) + (ofCases ? 1 : -1) * (shift[i] - shift[members.from]);
                subsets.add(eta, x, w[i]);
                if ((y[i] == 1) == ofCases) {
                    chosen += w[i] * eta;
                    Kernel.scalar().addScaled(w[i], x, score, score.length);
                }
            }
            Evaluation all = subsets.total();
            action.accept(
                    new Evaluation(chosen - all.logLikelihood(), Vectors.minus(score, all.score()), all.information()),
                    members.from);
        }
    }

    private List<Members> sets(Block rows) {
        double[] id = rows.numbers(set);
        double[] y = rows.numbers(outcome);
        double[] w = rows.numbersOr(weight, 1);
        List<Members> sets = new ArrayList<>();
        for (int from = 0, to = 0; from < id.length; from = to) {
            double[] counts = new double[2];
            for (; to < id.length && id[to] == id[from]; to++) {
                counts[(int) y[to]] += w[to];
            }
            sets.add(new Members(from, to, counts[1], counts[0]));
        }
        return sets;
    }
}
