package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Exponential;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.Functionals;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Predictors;
import dev.riskset.regression.design.TermRows;
import dev.riskset.regression.standard.BinnedRows;
import dev.riskset.regression.standard.CurveSums;
import dev.riskset.regression.standard.Measures;
import dev.riskset.regression.standard.PredictorBins;
import dev.riskset.regression.standard.Scenarios;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The sums of a parametric model's standardised curves. A row's curve depends on the parameters through the family's
 * coefficients c, each of which is linear in the terms x. So its gradient is Σ (∂S/∂cₖ)·∂cₖ/∂parameters, which is linear in
 * x too. Rows with the same c therefore count as one at their mean x, and where only η varies, {@link PredictorBins} stand for all.
 */
@Internal
public final class FamilyCurveSums implements Serializable {
    /** At the times by which these shares have had the event, it is seen how sharply a curve depends on η. */
    private static final double[] PROBES = {0.05, 0.5, 0.9999};

    private final Scenarios scenarios;
    private final FittedFamily fitted;
    private final Family family;
    private final Design design;
    private final double[] parameters;
    private final Predictors predictors;

    private FamilyCurveSums(GroupModel model, Scenarios scenarios) {
        this.scenarios = scenarios;
        fitted = model.fittedFamily();
        family = fitted.family();
        design = model.fit().design();
        parameters = model.fit().parametersReached();
        predictors = Objects.requireNonNullElseGet(fitted.predictors(), this::onlyEta);
    }

    /** One pass, for a fit that converged. */
    public static CurveSums of(GroupModel model, Scenarios scenarios, Passes passes) {
        FamilyCurveSums average = new FamilyCurveSums(model, scenarios);
        // The linear exponentials have a pole or an edge at η = 0, which no bin may hold.
        boolean smooth = !(average.family instanceof Exponential) || average.family.ratio() != Family.Ratio.NONE;
        return average.fitted.predictors() == null && smooth
                ? average.inBins(passes)
                : passes.fold(average::noSums, average::addRowByRow);
    }

    private CurveSums noSums() {
        return new CurveSums(scenarios, parameters.length);
    }

    private CurveSums inBins(Passes passes) {
        double width = PredictorBins.WIDTH / steepness();
        BinnedRows binned = passes.fold(() -> new BinnedRows(scenarios.values(), width), (state, rows) -> {
            Block chosen = scenarios.chosen(rows);
            for (int value = 0; value < scenarios.values(); value++) {
                state.add(value, scenarios.set(value, chosen), scenarios, design, parameters);
            }
        });
        CurveSums sums = noSums();
        sums.markUnscored(binned);
        for (Key stratum : binned.strata()) {
            int place = fitted.place(stratum);
            for (int value = 0; value < scenarios.values(); value++) {
                for (PredictorBins.Node node : binned.nodes(value, stratum)) {
                    add(sums, value, place, coefficients(place, node.eta()), node.terms());
                }
            }
        }
        return sums;
    }

    /** The most that log H changes for a unit of η: 1 where η is a log hazard, and 1/σ in a Weibull. */
    private double steepness() {
        if (family.ratio() != Family.Ratio.TIME) {
            return 1;
        }
        return IntStream.range(0, Math.max(1, fitted.strata().size()))
                .mapToObj(place -> Jet.variables(coefficients(place, 0)))
                .flatMapToDouble(c -> Arrays.stream(PROBES)
                        .map(share -> new Functionals(family, c).quantile(share).value())
                        .filter(time -> time > 0 && Double.isFinite(time))
                        .map(time ->
                                Math.abs(family.cumulativeHazard(time, c).log().slope(0))))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
    }

    /** η with all terms, and each further parameter as a predictor without any. */
    private Predictors onlyEta() {
        List<List<Integer>> entries = new ArrayList<>(List.of(design.entries()));
        entries.addAll(Collections.nCopies(parameters.length - design.size(), List.of()));
        return Predictors.of(design, entries);
    }

    /** The predictor that gives the kth coefficient in the stratum at a place, since each stratum has its own scale. */
    private static int predictor(int k, int place) {
        return k == 0 ? 0 : k + Math.max(0, place);
    }

    private double[] coefficients(int place, double eta) {
        double[] intercepts = predictors.intercepts(parameters);
        return IntStream.rangeClosed(0, family.extras().size())
                .mapToDouble(k -> k == 0 ? eta : intercepts[predictor(k, place)])
                .toArray();
    }

    /** The models that need it have no strata. */
    private void addRowByRow(CurveSums sums, Block block) {
        Block chosen = scenarios.chosen(block);
        double[] weight = chosen.numbersOr(scenarios.weight(), 1);
        for (int value = 0; value < scenarios.values(); value++) {
            Block rows = scenarios.set(value, chosen);
            TermRows terms = design.rows(rows);
            double[] offset = rows.numbersOr(design.formula().offset(), 0);
            Map<DoubleBuffer, double[]> alike = new LinkedHashMap<>();
            for (int i = 0; i < rows.size(); i++) {
                double[] c = predictors.values(terms.get(i), offset[i], parameters);
                terms.add(
                        i,
                        weight[i],
                        alike.computeIfAbsent(DoubleBuffer.wrap(c), first -> new double[design.size()]),
                        0);
            }
            for (Map.Entry<DoubleBuffer, double[]> same : alike.entrySet()) {
                add(sums, value, 0, same.getKey().array(), same.getValue());
            }
        }
    }

    /** Adds rows of one stratum that have the coefficients c, given their Σ w·x. */
    private void add(CurveSums sums, int value, int place, double[] coefficients, double[] terms) {
        if (place < 0 || !Double.isFinite(coefficients[0])) {
            sums.markUnscored(value);
            return;
        }
        Measures measures = scenarios.measures();
        Jet[] c = Jet.variables(coefficients);
        Functionals functionals = new Functionals(family, c);
        double weight = terms[0];
        double[][] gradients = predictors.gradients(
                Arrays.stream(terms).map(sum -> sum / weight).toArray());
        for (int measure = 0; measure < measures.count(); measure++) {
            double time = measures.time(measure);
            Jet own = measure == measures.area() ? functionals.restrictedMean(time) : functionals.survival(time);
            sums.add(value, measure, weight * own.value(), weight * measures.ceiling(measure));
            for (int k = 0; k < c.length; k++) {
                sums.addGradient(value, measure, weight * own.slope(k), gradients[predictor(k, place)]);
            }
        }
    }
}
