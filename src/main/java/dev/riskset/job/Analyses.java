package dev.riskset.job;

import dev.riskset.Internal;
import dev.riskset.cox.Cox;
import dev.riskset.cox.CumulativeIncidence;
import dev.riskset.cox.FineGray;
import dev.riskset.cox.Recurrent;
import dev.riskset.curves.ClinicalLifeTable;
import dev.riskset.curves.Compare;
import dev.riskset.curves.KaplanMeier;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.outcomes.ConditionalLogistic;
import dev.riskset.outcomes.Contingency;
import dev.riskset.outcomes.Logistic;
import dev.riskset.outcomes.Multinomial;
import dev.riskset.outcomes.Ordinal;
import dev.riskset.outcomes.Poisson;
import dev.riskset.outcomes.Proportions;
import dev.riskset.parametric.ChooseDistribution;
import dev.riskset.parametric.CompareParametric;
import dev.riskset.parametric.DistributionFunctions;
import dev.riskset.parametric.GoodnessOfFit;
import dev.riskset.parametric.Parametric;
import dev.riskset.registry.LifeTable;
import dev.riskset.registry.PersonYears;
import dev.riskset.registry.Rates;
import dev.riskset.registry.RelativeSurvival;
import dev.riskset.registry.Simulate;
import dev.riskset.registry.Standardize;
import java.util.List;
import java.util.function.Supplier;

/** The analyses that jobs can name. */
@Internal
public final class Analyses {
    private static final List<Supplier<Analysis<?>>> ALL = List.of(
            KaplanMeier::new,
            ClinicalLifeTable::new,
            Compare::new,
            LifeTable::new,
            PersonYears::new,
            Rates::new,
            Standardize::new,
            RelativeSurvival::new,
            Parametric::new,
            DistributionFunctions::new,
            ChooseDistribution::new,
            GoodnessOfFit::new,
            CompareParametric::new,
            Cox::new,
            Recurrent::new,
            CumulativeIncidence::new,
            FineGray::new,
            Proportions::new,
            Contingency::new,
            Logistic::new,
            ConditionalLogistic::new,
            Multinomial::new,
            Ordinal::new,
            Poisson::new,
            Simulate::new);

    private Analyses() {}

    public static List<Analysis<?>> all() {
        return ALL.stream().<Analysis<?>>map(Supplier::get).toList();
    }

    public static Analysis<?> named(String name) {
        List<Analysis<?>> all = all();
        return all.stream()
                .filter(analysis -> analysis.about().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no analysis '" + name + "'; "
                        + Words.suggest(
                                name,
                                all.stream()
                                        .map(analysis -> analysis.about().name())
                                        .toList())));
    }
}
