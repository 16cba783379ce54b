package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import dev.riskset.regression.design.Formula;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The options that list the covariates of a linear predictor other than η. All predictors of a model share one
 * {@link Formula}, in which an entry that several of them list stands once.
 */
@Internal
public final class FurtherCovariates {
    public static final Option<List<String>> OF_CURE = Option.of(
                    "cure-covariates",
                    ValueType.LIST,
                    "with cure: columns, expressions or interactions a:b that act on the log odds of cure")
            .orElse(List.of());

    private FurtherCovariates() {}

    /** The formula's entries as they were written: those of {@code covariates}, then the further ones. */
    static List<String> allEntries(Stage<?> stage) {
        List<String> own = stage.value(HasCovariates.COVARIATES);
        return Stream.concat(own.stream(), stage.value(OF_CURE).stream().filter(text -> placeOf(text, own) < 0))
                .toList();
    }

    /** The option that a refusal names for a variable, as that was written. */
    static String optionOf(Stage<?> stage, String variable) {
        Predicate<Option<List<String>>> lists = option ->
                stage.value(option).stream().anyMatch(text -> (":" + text + ":").contains(":" + variable + ":"));
        return (lists.test(OF_CURE) && !lists.test(HasCovariates.COVARIATES) ? OF_CURE : HasCovariates.COVARIATES)
                .name();
    }

    /** The places in the formula of the entries that act on η: {@code covariates} and {@code features}. */
    public static List<Integer> entriesOfEta(Stage<?> stage, Formula formula) {
        int own = stage.value(HasCovariates.COVARIATES).size();
        int listed = allEntries(stage).size();
        return IntStream.range(0, formula.entries().size())
                .filter(entry -> entry < own || entry >= listed)
                .boxed()
                .toList();
    }

    /** The places in the formula of the entries that an option lists. */
    public static List<Integer> entriesOf(Stage<?> stage, Option<List<String>> option) {
        List<String> all = allEntries(stage);
        List<Integer> entries =
                stage.value(option).stream().map(text -> placeOf(text, all)).toList();
        InputException.check(
                Set.copyOf(entries).size() == entries.size(),
                option.name() + ": an entry is listed twice; list each once");
        return entries;
    }

    /** Where a list has an entry, as written or by the name that {@code AS} gives it there; −1 if nowhere. */
    private static int placeOf(String text, List<String> list) {
        Pattern named = Pattern.compile("(?s)[^:]*\\s(?i:AS)\\s+`?" + Pattern.quote(text) + "`?");
        return IntStream.range(0, list.size())
                .filter(j ->
                        list.get(j).equals(text) || named.matcher(list.get(j)).matches())
                .findFirst()
                .orElse(-1);
    }
}
