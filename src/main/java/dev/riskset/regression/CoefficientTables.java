package dev.riskset.regression;

import dev.riskset.Internal;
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
import dev.riskset.regression.profile.ProfileLimits;
import java.util.Map;

/** The tables {@code coefficients} and {@code covariance}. */
@Internal
public record CoefficientTables(
        Shape keys, Map<Key, Estimates> groups, boolean clustered, InferenceTables.Style style) {
    /** With profile limits, unless there are none. */
    Table coefficients(Wald wald, Map<Key, ProfileLimits> profiles) {
        return coefficients(wald, true, profiles);
    }

    /** Without the columns of ratios. */
    public Table differences(Wald wald) {
        return coefficients(wald, false, Map.of());
    }

    /** Those of {@code coefficients} without profile limits. */
    public Shape columns(boolean ratios) {
        return keys.and(term(""))
                .numbers("estimate", "std_error", "statistic", "p_value", "conf_low", "conf_high")
                .and(ratios ? Shape.EMPTY.numbers("ratio", "ratio_conf_low", "ratio_conf_high") : Shape.EMPTY)
                .and(clustered ? Shape.EMPTY.numbers("naive_std_error") : Shape.EMPTY);
    }

    private Table coefficients(Wald wald, boolean ratios, Map<Key, ProfileLimits> profiles) {
        Shape shape = profiles.isEmpty() ? columns(ratios) : columns(ratios).numbers("p_value_profile");
        return Table.of(
                shape,
                rows -> groups.forEach((key, estimates) -> {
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
                                    ratios
                                            ? InferenceTables.ratio(
                                                    style.hasRatio().test(coefficient), estimate)
                                            : Key.ALL,
                                    clustered ? estimates.naiveError(j) : Key.ALL,
                                    profile == null ? Key.ALL : profile.pValues()[j]);
                        }
                    }
                }));
    }

    /** Makes the passes of profile limits, if the options ask for them. */
    static Map<Key, ProfileLimits> profiles(Cohort cohort, Revisits revisits, Map<Key, ChosenFit> fits, double z) {
        if (!FewEvents.profile(cohort.stage())) {
            return Map.of();
        }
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

    public Table covariance() {
        return Table.of(keys.and(term("")).and(term("2")).numbers("covariance"), groups, (estimates, rows) -> {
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
