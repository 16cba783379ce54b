package dev.riskset.numeric;

import dev.riskset.Internal;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Gamma;

/**
 * What is left of exp(x) after the first terms of its series, over the next power: φₖ = Σ xʲ/(j + k)!. So φ₁ = (eˣ − 1)/x and
 * φ₂ = (eˣ − 1 − x)/x², here without their cancellation near 0.
 */
@Internal
public record ExpRemainders(double one, double two, double three, double four) {
    private static final double[] INVERSE_FACTORIALS =
            IntStream.range(0, 19).mapToDouble(k -> 1 / Gamma.value(k + 1.0)).toArray();

    public static ExpRemainders at(double x) {
        if (Math.abs(x) >= 1) {
            double inverse = 1 / x;
            double one = (Math.exp(x) - 1) * inverse;
            double two = (one - 1) * inverse;
            double three = (two - 0.5) * inverse;
            return new ExpRemainders(one, two, three, (three - 1.0 / 6) * inverse);
        }
        double four = 0;
        for (int k = INVERSE_FACTORIALS.length - 1; k >= 4; k--) {
            four = four * x + INVERSE_FACTORIALS[k];
        }
        double three = 1.0 / 6 + x * four;
        double two = 0.5 + x * three;
        return new ExpRemainders(1 + x * two, two, three, four);
    }

    public double oneSlope() {
        return one - two;
    }

    public double oneCurvature() {
        return one - 2 * two + 2 * three;
    }

    public double twoSlope() {
        return two - 2 * three;
    }

    public double twoCurvature() {
        return two - 4 * three + 6 * four;
    }
}
