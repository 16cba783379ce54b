package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.numeric.Bands;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An {@link AxRule} as it applies to one table.
 *
 * @param male 1, 0, or ½ if the table's sex is not told
 */
@Internal
public record AxMethod(AxRule rule, double male) {
    /** Refuses intervals that the rule cannot serve. {@code edges} are their starts and the last one's end. */
    void check(double[] edges) {
        InputException.check(
                !rule.isForInfants() || (edges[0] == 0 && edges[1] == 1),
                "ax: " + Words.label(rule)
                        + " needs a first interval from age 0 to 1; choose another rule or other age-breaks");
    }

    /** The intervals with these death rates. {@code given} holds observed or given values, or NaN. */
    List<AgeInterval> ofRates(double[] edges, double[] mx, double[] given) {
        double m0 = edges[0] == 0 && edges[1] == 1 ? mx[0] : Double.NaN;
        return IntStream.range(0, mx.length)
                .mapToObj(i -> AgeInterval.ofRate(
                        edges[i], edges[i + 1] - edges[i], mx[i], ax(edges[i], edges[i + 1], m0, given[i])))
                .toList();
    }

    /** The ax of an interval, or NaN for that of a constant hazard. */
    double ax(double from, double to, double m0, double given) {
        if (rule == AxRule.CONSTANT) {
            return Double.NaN;
        }
        if (followsInfants(from, to, m0)) {
            return overSexes(from, m0, line -> line.at(m0));
        }
        if (rule == AxRule.GIVEN && given > to - from + Bands.ON_BREAK) {
            throw new InputException("ax is " + Words.number(given) + " at age " + Words.number(from)
                    + ", more than the interval's width; give the years lived within the interval");
        }
        return (rule == AxRule.GIVEN || rule == AxRule.OBSERVED) && !Double.isNaN(given) ? given : (to - from) / 2;
    }

    /** The derivative of an interval's ax in the death rate m₀ of the first year. */
    double slope(double from, double to, double m0) {
        return followsInfants(from, to, m0) ? overSexes(from, m0, AxRule.Line::slope) : 0;
    }

    private boolean followsInfants(double from, double to, double m0) {
        return rule.isForInfants() && !Double.isNaN(m0) && (from == 0 || (from == 1 && to == 5));
    }

    private double overSexes(double from, double m0, ToDoubleFunction<AxRule.Line> value) {
        AxRule.Line boys = from == 0 ? rule.infant(m0, true) : AxRule.child(m0, true);
        AxRule.Line girls = from == 0 ? rule.infant(m0, false) : AxRule.child(m0, false);
        return male * value.applyAsDouble(boys) + (1 - male) * value.applyAsDouble(girls);
    }
}
