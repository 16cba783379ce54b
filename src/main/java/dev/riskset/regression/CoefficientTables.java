package dev.riskset.regression;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Wald;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Estimates;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.profile.ProfileLimits;
import java.util.Map;
import java.util.SortedMap;

/** The tables {@code coefficients} and {@code covariance}. */
record CoefficientTables(
        Cohort cohort, ModelSpec spec, Shape keys, SortedMap<Key, ChosenFit> fits, InferenceTables.Style style) {

    /** With profile limits, it makes their passes. */
    Table coefficients(Revisits revisits, Wald wald) {
        boolean profiled = FewEvents.profile(cohort.stage());
        Shape shape = keys.and(term(""))
                .numbers("estimate", "std_error", "statistic", "p_value", "conf_low", "conf_high")
                .numbers("ratio", "ratio_conf_low", "ratio_conf_high")
                .and(spec.isClustered() ? Shape.EMPTY.numbers("naive_std_error") : Shape.EMPTY)
                .and(profiled ? Shape.EMPTY.numbers("p_value_profile") : Shape.EMPTY);
        Map<Key, ProfileLimits> profiles = profiled ? profiles(revisits, wald.z()) : Map.of();
        return Table.of(
                shape,
                rows -> fits.forEach((key, chosen) -> {
                    Estimates estimates = chosen.fit().estimates();
                    ProfileLimits profile = profiles.get(key);
                    for (int j = 0; j < estimates.coefficients().size(); j++) {
                        Coefficient coefficient = estimates.coefficients().get(j);
                        double b = estimates.values()[j];
                        double error = estimates.error(j);
                        Estimate estimate = new Estimate(
                                b,
                                profile == null
                                        ? wald.around(b, error)
                                        : profile.limits().get(j));
                        if (!coefficient.name().equals(Coefficient.HIDDEN)) {
                            rows.add(
                                    key,
                                    label(coefficient),
                                    b,
                                    error,
                                    b / error,
                                    Tails.twoSided(b / error),
                                    estimate.limits(),
                                    InferenceTables.ratio(style.hasRatio().test(coefficient), estimate),
                                    spec.isClustered() ? estimates.naiveError(j) : Key.ALL,
                                    profile == null ? Key.ALL : profile.pValues()[j]);
                        }
                    }
                }));
    }

    private Map<Key, ProfileLimits> profiles(Revisits revisits, double z) {
        Map<Key, ProfileLimits> profiles =
                revisits.revisit(fits, (chosen, passes) -> ProfileLimits.of(chosen, z, passes));
        profiles.forEach((key, profile) -> {
            if (!profile.failures().isEmpty()) {
                cohort.warn(
                        key,
                        "a profile limit or test of " + Words.some(profile.failures())
                                + " is empty, since the likelihood could not be maximised over the other coefficients"
                                + " on the way to it; try a simpler model, or conf-method: wald");
            }
        });
        return profiles;
    }

    Table covariance() {
        return Table.of(keys.and(term("")).and(term("2")).numbers("covariance"), fits, (chosen, rows) -> {
            Estimates estimates = chosen.fit().estimates();
            for (int j : estimates.free()) {
                for (int k : estimates.free()) {
                    rows.add(
                            label(estimates.coefficients().get(j)),
                            label(estimates.coefficients().get(k)),
                            estimates.covariance(j, k));
                }
            }
        });
    }

    private Shape term(String suffix) {
        Shape term = Shape.EMPTY.texts("term" + suffix);
        return style.level().map(type -> term.and(type, "level" + suffix)).orElse(term);
    }

    private Key label(Coefficient coefficient) {
        return new Key(coefficient.name())
                .concat(
                        style.level().isEmpty()
                                ? Key.ALL
                                : coefficient.level().size() == 0 ? new Key((Object) null) : coefficient.level());
    }
}
