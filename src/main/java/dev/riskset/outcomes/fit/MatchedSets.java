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
 * The conditional likelihood of matched sets (Lee &amp; Wang, 14.2.25), over blocks in which each set's rows are consecutive.
 *
 * @param set the slot of the sets' identifiers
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

    /** A group's passes in that order. A small group comes as it was packed, and the others were shuffled beforehand. */
    public Passes arrange(Passes group) {
        return group.gathered()
                .map(rows -> Passes.over(
                        List.of(rows.select(RadixSort.by(rows.numbers(set), RadixSort.identity(rows.size()))))))
                .orElse(group);
    }

    /** One pass, which also refuses the sets that cannot be fitted. */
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

    /** The derivatives at 0 without the offset, since a wide one would hide how the terms vary within sets. */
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

    /** Σuu′ over the clusters. A set's score is given to its first row. */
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
            // Choosing the controls is the same as choosing the cases, with the signs turned, and quicker if they are
            // fewer.
            boolean ofCases = members.cases <= members.controls;
            SubsetSums subsets = new SubsetSums((int) Math.min(members.cases, members.controls), point.length);
            double[] origin = terms.get(members.from);
            double[] score = new double[point.length];
            double chosen = 0;
            for (int i = members.from; i < members.to; i++) {
                // Differences within the set leave exactly 0 of a term that it was matched on.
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
