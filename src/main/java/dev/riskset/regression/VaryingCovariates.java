package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import dev.riskset.regression.design.VaryingEffect;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;

/** The option {@code time-varying}, and the entries of {@code covariates} that its keys name. */
@Internal
public final class VaryingCovariates {
    public static final Option<Map<String, String>> TIME_VARYING = Option.of(
            "time-varying",
            ValueType.MAP,
            "royston-parmar: covariates whose effects change with time, each with its degrees of freedom, such as stage=2");

    private static final int MOST_DF = 20;

    private VaryingCovariates() {}

    /** Whether the option has a key. */
    public static boolean exist(Stage<?> stage) {
        return !stage.find(TIME_VARYING).orElse(Map.of()).isEmpty();
    }

    /** In the order of {@code covariates}. */
    public static List<VaryingEffect> read(Cohort cohort) {
        return read(cohort.stage(), new CovariateList(cohort.stage(), cohort.layout()));
    }

    static List<VaryingEffect> read(Stage<?> stage, CovariateList listed) {
        SortedMap<Integer, VaryingEffect> effects = new TreeMap<>();
        ValueType.numbers(TIME_VARYING, stage.find(TIME_VARYING).orElse(Map.of()))
                .forEach((key, df) -> {
                    InputException.check(
                            df >= 1 && df <= MOST_DF && df == Math.rint(df),
                            "time-varying: the degrees of freedom of '" + key + "' must be a whole number from 1 to "
                                    + MOST_DF + ", not " + Words.number(df));
                    VaryingEffect effect = named(key, df.intValue(), stage.value(HasCovariates.COVARIATES), listed);
                    InputException.check(
                            effects.put(effect.entry(), effect) == null,
                            "time-varying: two keys name "
                                    + listed.entries().get(effect.entry()).name() + "; keep one");
                });
        return List.copyOf(effects.values());
    }

    /** A key is an entry, by its name or as it was written, or else the x of an entry that is a spline. */
    private static VaryingEffect named(String key, int df, List<String> written, CovariateList listed) {
        List<CovariateList.Item> items = listed.entries().subList(0, written.size());
        List<String> names = items.stream().map(CovariateList.Item::name).toList();
        List<String> splined = items.stream()
                .map(item -> item.parts().size() == 1 && item.parts().get(0).spline() != null
                        ? item.parts().get(0).name()
                        : "")
                .toList();
        int whole = Math.max(placeOf(key, names), placeOf(key, written));
        if (whole >= 0) {
            return new VaryingEffect(names.get(whole), whole, false, df);
        }
        int spline = key.isBlank() ? -1 : placeOf(key, splined);
        InputException.check(
                spline >= 0,
                "time-varying: '" + key + "' is not among the covariates; "
                        + (names.isEmpty() ? "list it there too" : Words.suggest(key, names)));
        return new VaryingEffect(splined.get(spline), spline, true, df);
    }

    /** Case and spaces count only where they tell two names apart. */
    private static int placeOf(String key, List<String> names) {
        UnaryOperator<String> plain = name -> StringUtils.deleteWhitespace(name).toLowerCase(Locale.ROOT);
        return names.contains(key)
                ? names.indexOf(key)
                : names.stream().map(plain).toList().indexOf(plain.apply(key));
    }
}
