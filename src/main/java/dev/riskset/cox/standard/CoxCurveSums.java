package dev.riskset.cox.standard;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.cox.fit.CoxGroup;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.SweepRequest;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.cox.layout.SegmentedLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Greatest;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.RadixSort;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.standard.BinnedRows;
import dev.riskset.regression.standard.CurveSums;
import dev.riskset.regression.standard.Measures;
import dev.riskset.regression.standard.PredictorBins;
import dev.riskset.regression.standard.Scenarios;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * Brings the rows of each stratum together with its steps. Those of large strata are binned where they lie, and the bins
 * go to the steps, wherever the layout has these. Small strata are shuffled whole, and their steps are taken anew there.
 */
@Internal
public final class CoxCurveSums implements Serializable {
    /** In the shuffle, marks a row that goes to its own stratum. Its copies have the place of the value that moves them. */
    private static final int UNMOVED = -1;

    private final Scenarios scenarios;
    private final Design design;
    private final double[] coefficients;
    private final SweepRequest request;
    private final RiskSetColumns riskSets;
    private final TimeTolerance tolerance;

    /** The rows that are put in some strata, and the last exit of those that were in them. */
    private record Members(BinnedRows rows, Keyed<Greatest> lastExits) implements Mergeable<Members> {
        @Override
        public void merge(Members later) {
            rows.merge(later.rows);
            lastExits.merge(later.lastExits);
        }
    }

    private record Walked(CurveSums sums, List<StepWalk.Piece> pieces) implements Mergeable<Walked> {
        @Override
        public void merge(Walked later) {
            sums.merge(later.sums);
            pieces.addAll(later.pieces);
        }
    }

    private CoxCurveSums(CoxGroup model, Scenarios scenarios) {
        this.scenarios = scenarios;
        design = model.design();
        coefficients = model.fit().parametersReached();
        request = model.request().deepened();
        riskSets = model.layout().riskSets();
        tolerance = model.layout().tolerance();
    }

    /** For a fit that converged, from the passes of its group. */
    public static CurveSums of(CoxGroup model, Scenarios scenarios, Passes group) {
        Passes passes = model.layout().arrange(group);
        StratumSizes sizes =
                StratumSizes.of(passes, scenarios, model.likelihood().rows());
        CoxCurveSums average = new CoxCurveSums(model, scenarios);
        CurveSums sums = average.noSums();
        if (sizes.hasLarge()) {
            Members members = passes.fold(average::noMembers, (state, rows) -> average.addLarge(state, rows, sizes));
            sums.merge(average.walk(members, model.layout(), passes));
        }
        if (sizes.hasSmall()) {
            sums.merge(passes.foldByIdentifier(
                    rows -> average.addressed(rows, sizes), average::noSums, average::addSmall));
        }
        return sums;
    }

    private CurveSums noSums() {
        return new CurveSums(scenarios, design.size());
    }

    private Members noMembers() {
        return new Members(new BinnedRows(scenarios.values(), PredictorBins.WIDTH), new Keyed<>());
    }

    /** Without the copies that a segmented layout makes of late entrants. */
    private Block originals(Block rows) {
        double[] exit = rows.numbers(riskSets.followUp().time());
        return Scenarios.where(rows, i -> Double.isFinite(exit[i]));
    }

    private void addLarge(Members members, Block block, StratumSizes sizes) {
        Block rows = originals(block);
        addExits(members, sizes.ofLarge(rows, scenarios.strata()));
        Block chosen = scenarios.chosen(rows);
        for (int value = 0; value < scenarios.values(); value++) {
            Block set = sizes.ofLarge(scenarios.set(value, chosen), scenarios.strata());
            members.rows.add(value, set, scenarios, design, coefficients);
        }
    }

    private void addExits(Members members, Block rows) {
        Factor strata = rows.factor(scenarios.strata());
        List<Greatest> last = members.lastExits.of(strata, Greatest::new);
        double[] exit = rows.numbers(riskSets.followUp().time());
        for (int i = 0; i < exit.length; i++) {
            last.get(strata.codes()[i]).add(exit[i]);
        }
    }

    /** The rows that small strata need, each between the bucket to which it goes and its mark. */
    private Block addressed(Block block, StratumSizes sizes) {
        Block rows = originals(block);
        List<Block> parts = new ArrayList<>(List.of(addressed(rows, rows, UNMOVED, sizes)));
        Block chosen = scenarios.chosen(rows);
        for (int value = 0; scenarios.movesStrata() && value < scenarios.values(); value++) {
            parts.add(addressed(chosen, scenarios.set(value, chosen), value, sizes));
        }
        return Block.concat(parts);
    }

    private Block addressed(Block rows, Block set, int mark, StratumSizes sizes) {
        int[] bucket = sizes.buckets(set.factor(scenarios.strata()));
        Block marked = rows.with(rows.numbersOr(Block.ABSENT, mark));
        double[][] numbers = ArrayUtils.insert(0, marked.numbersFrom(0), new double[][] {
            Arrays.stream(bucket).asDoubleStream().toArray()
        });
        return Scenarios.where(withNumbers(marked, numbers), i -> !sizes.large()[bucket[i]]);
    }

    private static Block withNumbers(Block rows, double[][] numbers) {
        return new Block(
                rows.size(),
                numbers,
                IntStream.range(0, rows.factorSlots()).mapToObj(rows::factor).toArray(Factor[]::new));
    }

    /** A few buckets at a time, so that the bins of only a few strata are held. */
    private void addSmall(CurveSums sums, Block arrivals) {
        double[] bucket = arrivals.numbers(0);
        int[] order = RadixSort.by(bucket, RadixSort.identity(bucket.length));
        Colocation.cut(arrivals, order, at -> bucket[order[at]] == bucket[order[at - 1]], at -> true)
                .forEachRemaining(rows -> sums.merge(ofWholeStrata(withNumbers(rows, rows.numbersFrom(1)))));
    }

    private CurveSums ofWholeStrata(Block rows) {
        double[] mark = rows.numbers(rows.numberSlots() - 1);
        Block own = Scenarios.where(rows, i -> mark[i] == UNMOVED);
        Members members = noMembers();
        addExits(members, own);
        for (int value = 0; value < scenarios.values(); value++) {
            int wanted = value;
            Block chosen =
                    scenarios.movesStrata() ? Scenarios.where(rows, i -> mark[i] == wanted) : scenarios.chosen(own);
            members.rows.add(value, scenarios.set(value, chosen), scenarios, design, coefficients);
        }
        RiskLayout layout = new SegmentedLayout(riskSets, tolerance, true, null);
        return walk(members, layout, Passes.over(own.size() == 0 ? List.of() : layout.arrange(own)));
    }

    /** The sums of some strata, whose steps a layout has. */
    private CurveSums walk(Members members, RiskLayout layout, Passes passes) {
        Map<Key, Mixture> mixtures = new LinkedHashMap<>();
        members.rows
                .strata()
                .forEach(key -> mixtures.put(key, Mixture.of(members.rows, key, scenarios.values(), design.size())));
        RiskLayout.Sweep sweep = layout.sweep(passes, request);
        Fn.Zero<Walked> zero = () -> new Walked(noSums(), new ArrayList<>());
        Fn.Add<Walked, HazardSteps> atSteps = (state, steps) -> walk(steps, mixtures, state);
        Walked walked =
                sweep.shared().isPresent() ? zero.get() : sweep.fold(passes, zero, atSteps, (state, view) -> {});
        sweep.shared().ifPresent(steps -> atSteps.accept(walked, steps));
        Map<Key, List<StepWalk.Piece>> pieces = walked.pieces.stream()
                .sorted(Comparator.comparingDouble(StepWalk.Piece::first))
                .collect(Collectors.groupingBy(StepWalk.Piece::stratum));
        mixtures.forEach((stratum, mixture) -> {
            new StepWalk(mixture, scenarios.measures(), tolerance, walked.sums)
                    .join(pieces.getOrDefault(stratum, List.of()));
            withholdUnknown(mixture, members.lastExits.states().get(stratum), walked.sums);
        });
        walked.sums.markUnscored(members.rows);
        return walked.sums;
    }

    private void walk(HazardSteps steps, Map<Key, Mixture> mixtures, Walked walked) {
        Map<Key, List<HazardSteps.Point>> points = new LinkedHashMap<>();
        steps.forEachPoint(
                (point, t) -> points.computeIfAbsent(steps.eventTimes.stratum()[t], first -> new ArrayList<>())
                        .add(point));
        points.keySet().retainAll(mixtures.keySet());
        points.forEach((stratum, own) -> {
            StepWalk walk =
                    new StepWalk(requireNonNull(mixtures.get(stratum)), scenarios.measures(), tolerance, walked.sums);
            for (int k = 1; k < own.size(); k++) {
                walk.hold(own.get(k - 1), own.get(k).time());
            }
            walked.pieces.add(new StepWalk.Piece(stratum, own.get(0).time(), own.get(own.size() - 1), walk.variance()));
        });
    }

    /** A stratum's curve is unknown after its last exit, and everywhere if the fit had no row in it. */
    private void withholdUnknown(Mixture mixture, @Nullable Greatest lastExit, CurveSums sums) {
        Measures measures = scenarios.measures();
        IntStream.range(0, mixture.values())
                .filter(value -> !mixture.nodes().get(value).isEmpty())
                .forEach(value -> {
                    if (lastExit == null) {
                        sums.markUnscored(value);
                    } else {
                        IntStream.range(0, measures.count())
                                .filter(measure -> tolerance.before(lastExit.value(), measures.time(measure)))
                                .forEach(measure -> sums.withhold(value, measure));
                    }
                });
    }
}
