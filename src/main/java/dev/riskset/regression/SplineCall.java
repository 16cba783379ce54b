package dev.riskset.regression;

import dev.riskset.engine.InputException;
import dev.riskset.engine.option.Sequences;
import dev.riskset.regression.design.Spline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A part of an entry of {@code covariates} that is written {@code spline(x, ...)}. */
record SplineCall(String argument, Spline spline) {
    private static final Pattern CALL = Pattern.compile("(?is)spline\\s*\\((.*)\\)");
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|\"[^\"]*\"|`[^`]*`|[(),]");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?");
    private static final int DEFAULT_KNOTS = 4;

    /** Empty if the text is something else. */
    static Optional<SplineCall> parse(String text) {
        Matcher call = CALL.matcher(text);
        List<String> arguments = call.matches() ? arguments(call.group(1)) : List.of();
        return arguments.isEmpty()
                ? Optional.empty()
                : Optional.of(new SplineCall(arguments.get(0), spline(text, arguments)));
    }

    private static Spline spline(String text, List<String> arguments) {
        List<String> rest = arguments.subList(1, arguments.size());
        InputException.check(
                !arguments.get(0).isEmpty() && rest.size() != 2 && rest.stream().allMatch(NUMBER.asMatchPredicate()),
                "covariates: " + text
                        + " cannot be read; write spline(x, 4) for so many knots, or list three or more, as in spline(x, 40, 55, 70)");
        List<Double> numbers = rest.stream().map(Double::valueOf).toList();
        if (numbers.size() > 1) {
            InputException.check(
                    Sequences.increase(
                            numbers.stream().mapToDouble(knot -> knot).toArray()),
                    "covariates: the knots of " + text + " must increase; list each once, from low to high");
            return new Spline(numbers.size(), numbers);
        }
        double count = numbers.isEmpty() ? DEFAULT_KNOTS : numbers.get(0);
        InputException.check(
                count >= 3 && count <= 7 && count == Math.rint(count),
                "covariates: " + text + " must have 3 to 7 knots; for more, list them");
        return new Spline((int) count, List.of());
    }

    /** None if the call's bracket closes early, as in {@code spline(a) + log(b)}. */
    private static List<String> arguments(String inside) {
        List<String> arguments = new ArrayList<>();
        int start = 0;
        int depth = 0;
        Matcher token = TOKEN.matcher(inside);
        while (token.find()) {
            depth += token.group().equals("(") ? 1 : token.group().equals(")") ? -1 : 0;
            if (depth < 0) {
                return List.of();
            }
            if (depth == 0 && token.group().equals(",")) {
                arguments.add(inside.substring(start, token.start()).strip());
                start = token.end();
            }
        }
        arguments.add(inside.substring(start).strip());
        return arguments;
    }
}
