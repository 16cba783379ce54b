package dev.riskset.regression;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.regression.design.Design;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Refuses a covariate that is categorical only because some of its cells are words, or because an input calls numbers text. */
final class NumeralLevels {
    /** Fewer numbers are as likely the codes of classes. */
    private static final int FEWEST = 8;

    private static final double NEARLY_ALL = 0.75;

    private NumeralLevels() {}

    /** Watches the factor in a slot during the cohort's first pass. */
    static void refuse(Cohort cohort, Source source, int slot) {
        String topic = "levels " + slot;
        cohort.layout()
                .add((block, rejections) -> Stream.of(block.factor(slot).levels())
                        .limit(Design.MOST_TERMS)
                        .filter(level -> level.get(0) != null)
                        .forEach(level -> rejections.saw(topic, level)));
        cohort.afterSurvey(tally -> {
            Map<Boolean, List<String>> numeric = tally.seen(topic).stream()
                    .map(Key::toString)
                    .sorted()
                    .collect(Collectors.partitioningBy(level -> TextStyle.looksNumeric(level.strip())));
            List<String> numbers = numeric.getOrDefault(true, List.of());
            List<String> words = numeric.getOrDefault(false, List.of());
            boolean codes = numbers.stream().anyMatch(level -> level.matches("0\\d.*"));
            InputException.check(
                    codes || numbers.size() < FEWEST || numbers.size() < NEARLY_ALL * (numbers.size() + words.size()),
                    source.describe() + " is text, but " + numbers.size() + " of its levels are numbers; "
                            + (words.isEmpty()
                                    ? ""
                                    : "list " + Words.some(words) + " in missing if no value is meant, and ")
                            + "write double(" + source.text() + ") for a number, or list it in categorical");
        });
    }
}
