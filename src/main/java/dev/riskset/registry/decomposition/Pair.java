package dev.riskset.registry.decomposition;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.lifetable.AxMethod;
import dev.riskset.registry.lifetable.AxRule;
import dev.riskset.registry.lifetable.RateTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A population and the reference with which it is compared.
 *
 * @param counted whether both have counts in the same intervals, and not listed rates
 */
@Internal
public record Pair(Mortality reference, Mortality other, boolean counted) implements Serializable {

    /** What became of a pair. It has no split if it was skipped. */
    public record Outcome(@Nullable Arriaga split, List<String> warnings) implements Serializable {}

    /** The warning for a pair that cannot be compared. */
    public static String skipped(String reason) {
        return "the comparison was skipped and is empty, because " + reason;
    }

    public Outcome decompose(AxRule rule) {
        return counted ? ofCounts(rule) : ofRates(rule);
    }

    private Outcome ofRates(AxRule rule) {
        int last = reference.size() - 1;
        if (other.size() != reference.size()
                || IntStream.rangeClosed(0, last)
                        .anyMatch(i -> Math.abs(other.ages()[i] - reference.ages()[i]) > Bands.ON_BREAK)) {
            return skip("the two groups do not list mx at the same ages; choose those that they share with where");
        }
        RateTable.check(reference.ages(), new AxMethod(rule, reference.male()));
        return reference.canEndAt(last) && other.canEndAt(last)
                ? new Outcome(Arriaga.of(reference, other, rule), List.of())
                : skip("mx is 0 at the last age, " + Words.number(reference.ages()[last])
                        + ", in one of the two groups");
    }

    /** The last interval joins the one before while either population lacks deaths or exposure in it. */
    private Outcome ofCounts(AxRule rule) {
        RateTable.check(reference.ages(), new AxMethod(rule, reference.male()));
        int last = reference.size() - 1;
        while (last >= 0 && !(reference.canEndAt(last) && other.canEndAt(last))) {
            last--;
        }
        if (last < 0) {
            return skip("one of the two groups has no deaths or no exposure");
        }
        List<String> warnings = new ArrayList<>();
        if (last < reference.size() - 1) {
            warnings.add(
                    "the oldest ages lack deaths or exposure in one of the two groups, so the open interval starts at "
                            + Words.number(reference.ages()[last]));
        }
        for (int i = 0; i < last; i++) {
            if (reference.exposure()[i] == 0 || other.exposure()[i] == 0) {
                warnings.add(skipped("one of the two groups has no exposure at age "
                        + Words.number(reference.ages()[i]) + "; take wider age-breaks"));
                return new Outcome(null, warnings);
            }
        }
        return new Outcome(Arriaga.of(reference.endingAt(last), other.endingAt(last), rule), warnings);
    }

    private static Outcome skip(String reason) {
        return new Outcome(null, List.of(skipped(reason)));
    }
}
