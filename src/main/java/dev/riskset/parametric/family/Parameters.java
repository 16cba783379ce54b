package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.numeric.Jet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Checks the values that a user gives for a family's parameters. */
@Internal
public final class Parameters {
    private Parameters() {}

    /** The place of a parameter; {@code option} is named in a refusal. */
    public static int indexOf(Family family, String name, String option) {
        List<String> names =
                family.parameters().stream().map(Family.Parameter::name).toList();
        InputException.check(!names.isEmpty(), option + ": this distribution has no named parameters; choose another");
        InputException.check(
                names.contains(name),
                option + ": this distribution has no parameter '" + name + "'; it has " + String.join(", ", names));
        return names.indexOf(name);
    }

    /** The values in the family's order, with NaN for those not given. */
    public static double[] ordered(Family family, Map<String, Double> given, String option) {
        double[] values = family.parameters().stream()
                .mapToDouble(parameter -> Double.NaN)
                .toArray();
        given.forEach((name, value) -> {
            int j = indexOf(family, name, option);
            InputException.check(
                    Double.isFinite(value)
                            && (value > 0 || !family.parameters().get(j).positive()),
                    option + ": " + name + " must be "
                            + (family.parameters().get(j).positive() ? "above 0" : "finite") + ", but is "
                            + Words.number(value));
            values[j] = value;
        });
        return values;
    }

    /** The coefficients that these parameters fix, with NaN for those left free. */
    public static double[] fixedCoefficients(Family family, Map<String, Double> given, String option) {
        if (given.isEmpty()) {
            return IntStream.rangeClosed(0, family.extras().size())
                    .mapToDouble(j -> j == 0 && !family.hasIntercept() ? 0 : Double.NaN)
                    .toArray();
        }
        double[] c = Jet.values(family.coefficients(Jet.constants(ordered(family, given, option))));
        InputException.check(
                Arrays.stream(c).filter(Double::isFinite).count() == given.size() + (family.hasIntercept() ? 0 : 1),
                option + ": alpha can be given only together with gamma");
        family.bounded()
                .ifPresent(j -> InputException.check(
                        !(c[j] < 0), option + ": lambda must be 0 or more, but is " + Words.number(c[j])));
        return c;
    }
}
