package dev.riskset.regression;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Wald;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Contrast;
import dev.riskset.regression.fit.Estimates;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The table {@code contrasts}: each linear hypothesis by itself, and then all together. */
final class ContrastTable {
    private ContrastTable() {}

    /** The contrasts of a stage. Refuses one with a term that no group has. */
    static List<Contrast> read(Stage<?> stage, Map<Key, ChosenFit> fits) {

        Set<String> known = fits.values().stream()
                .flatMap(chosen -> chosen.fit().estimates().coefficients().stream())
                .map(Coefficient::name)
                .filter(name -> !name.equals(Coefficient.HIDDEN))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<Contrast> contrasts = stage.find(HasContrasts.CONTRASTS).orElse(List.of()).stream()
                .map(text -> Contrast.parse(text).namedAmong(known))
                .toList();
        contrasts.forEach(contrast -> contrast.weights()
                .keySet()
                .forEach(name -> InputException.check(
                        known.contains(name),
                        "contrasts: the model has no term [" + name + "]; " + Words.suggest(name, known))));
        return contrasts;
    }

    static Table of(
            List<Contrast> contrasts,
            Shape keys,
            Map<Key, ChosenFit> fits,
            Predicate<Coefficient> hasRatio,
            Wald wald) {
        return Table.of(
                keys.texts("contrast")
                        .numbers("estimate", "std_error")
                        .and(InferenceTables.TEST)
                        .numbers("ratio", "ratio_conf_low", "ratio_conf_high"),
                fits,
                (chosen, rows) -> {
                    Estimates estimates = chosen.fit().estimates();
                    for (int i = 0; i < contrasts.size(); i++) {
                        Contrast contrast = contrasts.get(i);
                        double estimate = contrast.estimate(estimates);
                        double error =
                                Double.isNaN(estimate) ? estimate : Math.sqrt(contrast.covariance(contrast, estimates));
                        boolean meaningful = estimates.coefficients().stream()
                                .filter(each -> contrast.weights().containsKey(each.name()))
                                .allMatch(hasRatio);
                        rows.add(
                                i + 1,
                                estimate,
                                error,
                                Contrast.test(List.of(contrast), estimates),
                                InferenceTables.ratio(meaningful, wald.plain(estimate, error)));
                    }
                    rows.add("all", null, null, Contrast.test(contrasts, estimates), null, null, null);
                });
    }
}
