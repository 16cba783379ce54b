package dev.riskset.histories.additive;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.sums.LikelihoodSums;
import dev.riskset.regression.sums.Sandwich;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * The clusters' Σuu′ in Lin and Ying's model. A row's score is z at its event, less ∫z·(dΛ + η dt) over its time at risk, where
 * η = b′x and dΛ = d/n − b′x̄ dt is the baseline hazard. That integral is F(exit) − F(entry), with
 * F(t) = xΛ(t) − ∫x̄ dΛ + η·(xt − ∫x̄ dt) from 0 to t, so each mark gives its part without meeting the row's other one.
 *
 * @param groups the group of each series
 * @param slopes those of each group
 */
@Internal
public record LinYingScores(RiskMoments moments, List<Key> groups, Map<Key, double[]> slopes) implements Serializable {
    /** ∫x̄ dΛ and ∫x̄ dt. The first is led by Λ, as x̄ is by 1. */
    private record Integrals(double[] overHazard, double[] overTime) implements Serializable {
        Integrals(int width) {
            this(new double[width], new double[width]);
        }

        Integrals plus(Integrals later) {
            return new Integrals(Vectors.plus(overHazard, later.overHazard), Vectors.plus(overTime, later.overTime));
        }

        /** Extends them to the walk's time, and gives x̄ there; zeros if nobody is at risk. */
        double[] extend(MomentWalk walk, double[] b) {
            if (walk.atRisk() == 0) {
                return new double[b.length];
            }
            double[] mean = walk.mean(b.length);
            double events =
                    walk.events().stream().mapToDouble(OuterProduct::weight).sum();
            double hazard = events / walk.atRisk() - Vectors.dot(b, mean) * walk.span();
            Kernel.scalar().addScaled(hazard, mean, overHazard, b.length);
            Kernel.scalar().addScaled(walk.span(), mean, overTime, b.length);
            return mean;
        }
    }

    /**
     * The lower triangle of each group's Σuu′.
     *
     * @param unsummed the same timeline, in which each mark names its cluster once
     */
    public static Map<Key, double[][]> meat(
            Timeline timeline, Timeline unsummed, RiskMoments moments, SortedMap<Key, LinYing.Solution> fits) {
        int columns = fits.firstKey().size();
        int width = moments.width();
        LinYingScores scores = new LinYingScores(
                moments,
                timeline.series().stream().map(key -> key.slice(0, columns)).toList(),
                Maps.mapValues(fits, LinYing.Solution::allSlopes));
        Carry<Integrals> carry = timeline.carry(new Integrals(width), scores::total, Integrals::plus);
        Chunks<Block> parts = unsummed.bySegment(runs -> scores.ofClusters(runs, carry));
        Keyed<LikelihoodSums> sums = Colocation.of(parts, 0, Double.BYTES * (width + 2L) * timeline.marks())
                .fold(
                        Keyed<LikelihoodSums>::new,
                        (state, rows) -> rows.split(rows.factor(0))
                                .forEach((group, own) -> Sandwich.addSquares(
                                        state.of(group, () -> new LikelihoodSums(width)), Sandwich.of(own))));
        return Maps.mapValues(sums.states(), LikelihoodSums::information);
    }

    private double[] slopesOf(Run run) {
        return requireNonNull(slopes.get(groups.get(run.series())));
    }

    private Integrals total(Run run) {
        Integrals total = new Integrals(moments.width());
        double[] b = slopesOf(run);
        for (MomentWalk walk = moments.walk(run); walk.advance(); ) {
            total.extend(walk, b);
        }
        return total;
    }

    /** For each group in a segment, a row for each cluster: its identifier, its part of u, and the group. */
    private Iterator<Block> ofClusters(List<Run> runs, Carry<Integrals> carry) {
        return Iterators.map(Iterators.runs(runs.iterator(), run -> groups.get(run.series())), group -> {
            Block marks = Block.concat(
                    Iterators.toList(Iterators.map(group.getValue(), run -> ofMarks(run, carry.before(run)))));
            Block clusters = Sandwich.byCluster(Sandwich.of(marks), moments.width());
            return clusters.with(Factor.constant(group.getKey(), clusters.size()));
        });
    }

    /** A row for each mark that names its cluster: the identifier, and the mark's part of u. */
    private Block ofMarks(Run run, Integrals before) {
        double[] b = slopesOf(run);
        Integrals integrals = before.plus(new Integrals(moments.width()));
        double[][] columns = new double[1 + moments.width()][run.size()];
        Arrays.setAll(columns[0], mark -> run.payload(OuterProduct.CLUSTER, mark));
        for (MomentWalk walk = moments.walk(run); walk.advance(); ) {
            double[] mean = integrals.extend(walk, b);
            for (int mark : walk.marks().toArray()) {
                double[] x = walk.product(mark).right();
                double eta = Kernel.scalar().dot(b, x, b.length);
                for (int j = 1; j < b.length; j++) {
                    double f = x[j] * integrals.overHazard[0]
                            - integrals.overHazard[j]
                            + eta * (x[j] * walk.time() - integrals.overTime[j]);
                    double atEvent = run.kind(mark) == Marks.EVENT ? x[j] - mean[j] : 0;
                    columns[1 + j][mark] = run.weight(mark) * (atEvent - MomentWalk.sign(run, mark) * f);
                }
            }
        }
        return new Block(run.size(), columns)
                .select(IntStream.range(0, run.size())
                        .filter(mark -> !Double.isNaN(columns[0][mark]))
                        .toArray());
    }
}
