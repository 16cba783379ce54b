package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.numeric.Jet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Royston and Parmar's (2002) family: log H(t) = s(x) = η + Σ cⱼ·vⱼ(x), a natural cubic spline in x = log t. So
 * h(t) = s′(x)·H(t)/t.
 *
 * <p>With knots k₁ &lt; … &lt; kₘ, v₁ = x and vⱼ = (x − kⱼ)₊³ − w(x − k₁)₊³ − (1 − w)(x − kₘ)₊³ for 1 &lt; j &lt; m,
 * where w = (kₘ − kⱼ)/(kₘ − k₁). In fitting, v₁ is measured from midway between k₁ and kₘ, so that the unit of time
 * costs no digits; {@link #reported} undoes that.
 *
 * @param knots on the log scale, both boundaries included
 */
@Internal
public record RoystonParmar(double[] knots) implements Family {
    @Override
    public List<String> extras() {
        return IntStream.range(1, knots.length)
                .mapToObj(j -> "(spline" + j + ")")
                .toList();
    }

    @Override
    public Ratio ratio() {
        return Ratio.HAZARD;
    }

    @Override
    public Jet cumulativeHazard(double t, Jet[] c) {
        return spline(Math.log(t), c).exp();
    }

    @Override
    public Jet hazard(double t, Jet[] c) {
        return slope(Math.log(t), c).times(1 / t).times(cumulativeHazard(t, c));
    }

    @Override
    public Jet logHazard(double t, Jet[] c) {
        double x = Math.log(t);
        return slope(x, c).log().plus(spline(x, c)).plus(-x);
    }

    @Override
    public Jet logDensity(double t, Jet[] c) {
        double x = Math.log(t);
        Jet spline = spline(x, c);
        double h = Math.exp(spline.value());
        return slope(x, c).log().plus(spline.map(spline.value() - h - x, 1 - h, -h));
    }

    /** Writes the jth basis function, from 1, and its slope, at the first n log times. */
    public void basis(int j, double[] x, int n, double[] values, double[] slopes) {
        double first = knots[0];
        double last = knots[knots.length - 1];
        double share = (last - knots[j - 1]) / (last - first);
        for (int i = 0; i < n; i++) {
            double left = Math.max(0, x[i] - first);
            double own = Math.max(0, x[i] - knots[j - 1]);
            double right = Math.max(0, x[i] - last);
            values[i] = j == 1
                    ? x[i] - centre()
                    : own * own * own - share * left * left * left - (1 - share) * right * right * right;
            slopes[i] = j == 1 ? 1 : 3 * (own * own - share * left * left - (1 - share) * right * right);
        }
    }

    private Jet spline(double x, Jet[] c) {
        return Jet.sum(basis(x)[0], c);
    }

    private Jet slope(double x, Jet[] c) {
        return Jet.sum(basis(x)[1], c);
    }

    /** The multipliers of the coefficients in the spline, and in its slope. */
    private double[][] basis(double x) {
        double[][] basis = new double[2][knots.length];
        double[] value = new double[1];
        double[] slope = new double[1];
        basis[0][0] = 1;
        for (int j = 1; j < knots.length; j++) {
            basis(j, new double[] {x}, 1, value, slope);
            basis[0][j] = value[0];
            basis[1][j] = slope[0];
        }
        return basis;
    }

    private double centre() {
        return (knots[0] + knots[knots.length - 1]) / 2;
    }

    @Override
    public double[] start(double mean) {
        return Arrays.copyOf(new double[] {centre() - Math.log(mean), 1}, knots.length);
    }

    @Override
    public Jet[] reported(Jet[] c) {
        Jet[] shown = c.clone();
        shown[0] = c[0].minus(c[1].times(centre()));
        return shown;
    }

    /** The Weibull; or the exponential, if without inner knots this is the Weibull already. */
    @Override
    public Optional<double[]> simpler() {
        return Optional.of(Arrays.copyOf(new double[] {Double.NaN, knots.length > 2 ? Double.NaN : 1}, knots.length));
    }

    @Override
    public double[] units(double[] c, double time, double mean) {
        double range = knots[knots.length - 1] - knots[0];
        return IntStream.range(0, c.length)
                .mapToDouble(j -> j == 0 ? 1 : j == 1 ? 2 / range : 20 / (range * range * range))
                .toArray();
    }

    @Override
    public boolean allowsEventAtZero() {
        return false;
    }
}
