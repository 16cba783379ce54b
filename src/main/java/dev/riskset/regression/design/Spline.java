package dev.riskset.regression.design;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A restricted cubic spline as the user asked for it. Its components are part of the saved format.
 *
 * @param count how many knots it has, unless some of the default ones are equal
 * @param listed its knots; empty if they are to be placed at quantiles
 */
@Internal
public record Spline(int count, List<Double> listed) implements Serializable {
    /** The shares at whose quantiles the default knots lie, as in R's {@code rms::rcs}. */
    public double[] shares() {
        double outer = count == 3 ? 0.1 : count == 7 ? 0.025 : 0.05;
        return IntStream.range(0, count)
                .mapToDouble(j -> outer + (1 - 2 * outer) * j / (count - 1))
                .toArray();
    }
}
