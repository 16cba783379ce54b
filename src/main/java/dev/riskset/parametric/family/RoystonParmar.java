package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Royston and Parmar's (2002) family: log H(t) = s(x) = η + Σ cⱼ·vⱼ(x), a natural cubic spline in x = log t. So
 * h(t) = s′(x)·H(t)/t.
 *
 * <p>With knots k₁ &lt; … &lt; kₘ, v₁ = x and vⱼ = (x − kⱼ)₊³ − w(x − k₁)₊³ − (1 − w)(x − kₘ)₊³ for 1 &lt; j &lt; m,
 * where w = (kₘ − kⱼ)/(kₘ − k₁). In fitting, v₁ is measured from a centre, so that the unit of time
 * costs no digits; {@link #reported} undoes that.
 *
 * @param knots on the log scale, both boundaries included
 */
@Internal
public record RoystonParmar(double[] knots, double centre) implements Family {
    /** Centred midway between the boundaries. Without knots it serves only to tell what kind of family this is. */
    public RoystonParmar(double[] knots) {
        this(knots, knots.length == 0 ? 0 : (knots[0] + knots[knots.length - 1]) / 2);
    }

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
        double share = share(j);
        for (int i = 0; i < n; i++) {
            values[i] = value(j, share, x[i]);
            slopes[i] = slope(j, share, x[i]);
        }
    }

    /** The multipliers of the coefficients in the spline, at a log time. */
    public double[] basis(double x) {
        double[] values = new double[knots.length];
        values[0] = 1;
        for (int j = 1; j < values.length; j++) {
            values[j] = value(j, share(j), x);
        }
        return values;
    }

    /** The same in its slope. */
    private double[] slopes(double x) {
        double[] slopes = new double[knots.length];
        for (int j = 1; j < slopes.length; j++) {
            slopes[j] = slope(j, share(j), x);
        }
        return slopes;
    }

    /** The w of the jth basis function. */
    private double share(int j) {
        return (knots[knots.length - 1] - knots[j - 1]) / (knots[knots.length - 1] - knots[0]);
    }

    private double value(int j, double share, double x) {
        double left = Math.max(0, x - knots[0]);
        double own = Math.max(0, x - knots[j - 1]);
        double right = Math.max(0, x - knots[knots.length - 1]);
        return j == 1 ? x - centre : own * own * own - share * left * left * left - (1 - share) * right * right * right;
    }

    private double slope(int j, double share, double x) {
        double left = Math.max(0, x - knots[0]);
        double own = Math.max(0, x - knots[j - 1]);
        double right = Math.max(0, x - knots[knots.length - 1]);
        return j == 1 ? 1 : 3 * (own * own - share * left * left - (1 - share) * right * right);
    }

    private Jet spline(double x, Jet[] c) {
        return Jet.sum(basis(x), c);
    }

    private Jet slope(double x, Jet[] c) {
        return Jet.sum(slopes(x), c);
    }

    /**
     * The slope s′ is constant beyond the boundaries. Between two knots it is a parabola a + bu + qu² in the share u of
     * the way, which three of its values give. The turns are the first knot and the parabolas' roots.
     */
    @Override
    public double[] turns(double[] c) {
        DoubleStream.Builder turns = DoubleStream.builder().add(knots[0]);
        boolean falls = c[1] < 0;
        double a = c[1];
        for (int k = 1; k < knots.length; k++) {
            double middle = Vectors.dot(slopes((knots[k - 1] + knots[k]) / 2), c);
            double end = Vectors.dot(slopes(knots[k]), c);
            double q = 2 * (a + end - 2 * middle);
            double b = end - a - q;
            // This form of the roots does not cancel. It gives NaN if there are none.
            double half = -(b + Math.copySign(Math.sqrt(b * b - 4 * a * q), b)) / 2;
            for (double u : new double[] {a / half, half / q}) {
                if (u >= 0 && u <= 1) {
                    turns.add(knots[k - 1] + u * (knots[k] - knots[k - 1]));
                    falls = true;
                }
            }
            a = end;
        }
        return falls ? turns.build().sorted().map(Math::exp).toArray() : new double[0];
    }

    @Override
    public double[] start(double mean) {
        return Arrays.copyOf(new double[] {centre - Math.log(mean), 1}, knots.length);
    }

    @Override
    public Jet[] reported(Jet[] c) {
        Jet[] shown = c.clone();
        shown[0] = c[0].minus(c[1].times(centre));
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
