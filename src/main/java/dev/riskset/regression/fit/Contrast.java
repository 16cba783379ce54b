package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.regression.design.Coefficient;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linear hypothesis c′β + k = 0 about the coefficients. Its estimate is c′b + k, with the variance c′Vc.
 *
 * @param weights by the coefficients' names
 */
@Internal
public record Contrast(Map<String, Double> weights, double constant) {
    private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
    private static final Pattern LEAD = Pattern.compile("\\s*(?<equals>=)?\\s*(?<sign>[-+])?\\s*(?:(?<over>" + NUMBER
            + ")\\s*(?:/\\s*(?<under>" + NUMBER + ")\\s*)?\\*?\\s*)?");
    private static final Pattern TRAIL = Pattern.compile("\\s*([*/])\\s*(" + NUMBER + ")");

    private static final Pattern WRITTEN = Pattern.compile("(?i)(^|:)[^:]*\\sAS\\s+");

    public static Contrast parse(String equation) {
        String text = equation.strip();
        String refusal = "contrasts: cannot read '" + text + "'; write it as in 2 * [age] - [stage=III] = 0";
        Map<String, Double> weights = new LinkedHashMap<>();
        double constant = 0;
        double side = 1;
        for (int at = 0; at < text.length(); ) {
            Matcher lead = LEAD.matcher(text).region(at, text.length());
            InputException.check(
                    lead.lookingAt()
                            && (lead.group("equals") == null ? at == 0 || lead.group("sign") != null : side > 0),
                    refusal);
            side = lead.group("equals") == null ? side : -1;
            double factor = side
                    * ("-".equals(lead.group("sign")) ? -1 : 1)
                    * number(lead.group("over"))
                    / number(lead.group("under"));
            int end = closing(text, lead.end());
            if (end < 0) {
                InputException.check(lead.group("over") != null, refusal);
                constant += factor;
                at = lead.end();
                continue;
            }
            Matcher trail = TRAIL.matcher(text).region(end + 1, text.length());
            boolean scaled = trail.lookingAt();
            weights.merge(
                    text.substring(lead.end() + 1, end).strip(),
                    scaled
                            ? factor
                                    * Math.pow(
                                            number(trail.group(2)),
                                            trail.group(1).equals("*") ? 1 : -1)
                            : factor,
                    Double::sum);
            at = scaled ? trail.end() : end + 1;
        }
        InputException.check(!weights.isEmpty(), refusal);
        return new Contrast(weights, constant);
    }

    /** With the terms' own names for those that are not known, and were given as their covariate was written: {@code age / 10 AS decade}. */
    public Contrast namedAmong(Set<String> known) {
        Map<String, Double> named = new LinkedHashMap<>();
        weights.forEach((term, weight) ->
                named.merge(known.contains(term) ? term : WRITTEN.matcher(term).replaceAll("$1"), weight, Double::sum));
        return new Contrast(named, constant);
    }

    /** Where the bracket that opens at this place closes, or −1. */
    private static int closing(String text, int open) {
        int depth = 0;
        for (int at = open; at < text.length() && text.charAt(open) == '['; at++) {
            depth += text.charAt(at) == '[' ? 1 : text.charAt(at) == ']' ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        return -1;
    }

    private static double number(@Nullable String text) {
        return text == null ? 1 : Double.parseDouble(text);
    }

    /** NaN if it names a coefficient that the fit lacks. */
    public double estimate(Estimates estimates) {
        return constant
                + weights.entrySet().stream()
                        .mapToDouble(term -> {
                            int j = indexOf(term.getKey(), estimates);
                            return j < 0
                                    ? Double.NaN
                                    : term.getValue() * estimates.values()[j];
                        })
                        .sum();
    }

    public double covariance(Contrast other, Estimates estimates) {
        double sum = 0;
        for (Map.Entry<String, Double> ours : weights.entrySet()) {
            for (Map.Entry<String, Double> theirs : other.weights.entrySet()) {
                sum += ours.getValue()
                        * theirs.getValue()
                        * estimates.covariance(indexOf(ours.getKey(), estimates), indexOf(theirs.getKey(), estimates));
            }
        }
        return sum;
    }

    /** Wald's test of several at once, on as many degrees of freedom as they have rank. */
    public static ChiSquare test(List<Contrast> contrasts, Estimates estimates) {
        double[] errors = contrasts.stream()
                .mapToDouble(contrast -> Math.sqrt(contrast.covariance(contrast, estimates)))
                .toArray();
        double[] z = IntStream.range(0, errors.length)
                .mapToDouble(i -> contrasts.get(i).estimate(estimates) / errors[i])
                .toArray();
        if (!Arrays.stream(z).allMatch(Double::isFinite)) {
            return new ChiSquare(Double.NaN, 0);
        }
        return ChiSquare.of(
                z,
                IntStream.range(0, z.length)
                        .mapToObj(i -> IntStream.range(0, z.length)
                                .mapToDouble(j -> contrasts.get(i).covariance(contrasts.get(j), estimates)
                                        / (errors[i] * errors[j]))
                                .toArray())
                        .toArray(double[][]::new));
    }

    private static int indexOf(String name, Estimates estimates) {
        return estimates.coefficients().stream().map(Coefficient::name).toList().indexOf(name);
    }
}
