package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.Stage;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Selection;
import dev.riskset.regression.sums.Clusters;
import java.util.List;
import java.util.stream.Collectors;

/** Makes a {@link ModelSpec} from the options of {@link HasInference}, and asks the cohort for their columns. */
@Internal
public final class SpecReader {
    private static final int MOST_SUBSET_ENTRIES = 15;

    private SpecReader() {}

    public static ModelSpec read(Cohort cohort) {
        return read(cohort, FormulaReader.read(cohort));
    }

    /** With a formula that was read already. */
    public static ModelSpec read(Cohort cohort, Formula formula) {
        Weighting weighting = Weighting.of(cohort, cohort.identifier(HasInference.CLUSTER));
        return read(
                cohort,
                formula,
                Selection.Entry.LIKELIHOOD_RATIO,
                new Clusters(weighting.cluster(), weighting.perRow()));
    }

    /** For a model whose errors are always a sandwich. Without clusters, each row or repeat of it is one. */
    public static ModelSpec readRobust(Cohort cohort) {
        Formula formula = FormulaReader.read(cohort);
        Weighting weighting = Weighting.of(cohort, cohort.identifier(HasInference.CLUSTER));
        return read(
                cohort,
                formula,
                Selection.Entry.WALD,
                weighting.isRobust()
                        ? new Clusters(weighting.cluster(), weighting.perRow())
                        : new Clusters(cohort.layout().rowNumber(), true, true));
    }

    /** With a test for entry and a slot of clusters that the model has chosen itself. */
    public static ModelSpec read(Cohort cohort, Formula formula, Selection.Entry entryTest, int cluster) {
        return read(cohort, formula, entryTest, new Clusters(cluster, false));
    }

    private static ModelSpec read(Cohort cohort, Formula formula, Selection.Entry entryTest, Clusters clusters) {
        FewEvents.check(cohort.stage());
        return new ModelSpec(
                formula,
                selection(cohort.stage(), formula, entryTest, clusters.exist()),
                cohort.weight(),
                clusters,
                cohort.scope().settings().kernel());
    }

    /** With clusters only Wald's test is valid, whatever {@code entryTest} is. */
    private static Selection selection(Stage<?> stage, Formula formula, Selection.Entry entryTest, boolean clustered) {
        HasInference.Search search = stage.find(HasInference.SELECTION).orElse(null);
        if (search == null) {
            stage.refuse("without selection", HasInference.ENTRY_P, HasInference.STAY_P, HasInference.MAX_STEPS);
            if (!stage.has(HasPenalty.PENALTY)) {
                stage.refuse("without selection", HasInference.KEEP);
            }
        }
        List<String> entries =
                formula.entries().stream().map(Formula.Entry::name).toList();
        InputException.check(search == null || !entries.isEmpty(), "selection needs covariates to choose from");
        // A covariate with a name of its own may also be listed as it was written.
        List<String> kept = stage.value(HasInference.KEEP).stream()
                .map(name -> stage.value(HasCovariates.COVARIATES).contains(name)
                        ? entries.get(stage.value(HasCovariates.COVARIATES).indexOf(name))
                        : name)
                .toList();
        kept.forEach(name -> InputException.check(
                entries.contains(name),
                "keep: '" + name + "' is not among the covariates; " + Words.suggest(name, entries)));
        Selection selection = new Selection(
                search,
                clustered ? Selection.Entry.WALD : entryTest,
                stage.value(HasInference.ENTRY_P),
                stage.value(HasInference.STAY_P),
                kept.stream().map(entries::indexOf).collect(Collectors.toSet()),
                stage.find(HasInference.MAX_STEPS).orElse(Long.MAX_VALUE),
                stage.value(HasTermTests.TERM_TESTS));
        InputException.check(
                !selection.triesSubsets() || entries.size() - selection.keep().size() <= MOST_SUBSET_ENTRIES,
                "selection by aic or bic tries every subset, of at most " + MOST_SUBSET_ENTRIES
                        + " covariates; put some in keep, or use stepwise");
        if (selection.triesSubsets()) {
            Weighting.refuseSampling(stage, "selection by aic or bic", "use stepwise");
        }
        return selection;
    }
}
