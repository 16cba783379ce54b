package dev.riskset.numeric;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A number with its first and second derivatives in a few variables, carried through arithmetic by the chain rule. Commons
 * Math's {@code DerivativeStructure} serves any order, and is too slow for a loop over rows.
 */
public final class Jet {
    private final int variables;
    /** The value, the gradient, then the Hessian's lower triangle by rows. */
    private final double[] parts;

    private Jet(int variables, double value) {
        this.variables = variables;
        parts = new double[(variables + 1) * (variables + 2) / 2];
        parts[0] = value;
    }

    /** Independent variables with these values. */
    public static Jet[] variables(double... values) {
        Jet[] jets = new Jet[values.length];
        for (int j = 0; j < jets.length; j++) {
            jets[j] = new Jet(values.length, values[j]);
            jets[j].parts[1 + j] = 1;
        }
        return jets;
    }

    /** Numbers without derivatives, for when only values are wanted. */
    public static Jet[] constants(double... values) {
        return Arrays.stream(values).mapToObj(value -> new Jet(0, value)).toArray(Jet[]::new);
    }

    public static double[] values(Jet[] jets) {
        return Stream.of(jets).mapToDouble(Jet::value).toArray();
    }

    /** Σ weights[j]·jets[j], over as many as there are weights. */
    public static Jet sum(double[] weights, Jet[] jets) {
        Jet sum = jets[0].constant(0);
        for (int j = 0; j < weights.length; j++) {
            if (weights[j] != 0) {
                sum.add(weights[j], jets[j]);
            }
        }
        return sum;
    }

    /** A function of these jets, given its own value and derivatives in them. */
    public static Jet of(Evaluation function, Jet... arguments) {
        Jet result = sum(function.score(), arguments);
        for (int a = 0; a < arguments.length; a++) {
            for (int b = 0; b <= a; b++) {
                result.addOuter(-function.information()[a][b] * (a == b ? 0.5 : 1), arguments[a], arguments[b]);
            }
        }
        result.parts[0] = function.logLikelihood();
        return result;
    }

    public double value() {
        return parts[0];
    }

    /** The number of variables. */
    public int variables() {
        return variables;
    }

    /** The derivative in a variable. */
    public double slope(int j) {
        return parts[1 + j];
    }

    public double[] gradient() {
        return Arrays.copyOfRange(parts, 1, 1 + variables);
    }

    /** The second derivative in variables j and k, k ≤ j. */
    public double curvature(int j, int k) {
        return parts[1 + variables + j * (j + 1) / 2 + k];
    }

    /** This as a log-likelihood. */
    public Evaluation toEvaluation() {
        double[][] information = Matrices.triangle(variables);
        for (int j = 0; j < variables; j++) {
            for (int k = 0; k <= j; k++) {
                information[j][k] = -curvature(j, k);
            }
        }
        return new Evaluation(value(), gradient(), Matrices.mirror(information));
    }

    /** A constant over the same variables. */
    public Jet constant(double value) {
        return new Jet(variables, value);
    }

    /** The same derivatives at another value. */
    public Jet withValue(double value) {
        Jet result = times(1);
        result.parts[0] = value;
        return result;
    }

    public Jet plus(double number) {
        return withValue(value() + number);
    }

    public Jet plus(Jet other) {
        return times(1).add(1, other);
    }

    public Jet minus(Jet other) {
        return times(1).add(-1, other);
    }

    public Jet negate() {
        return times(-1);
    }

    public Jet times(double factor) {
        return constant(0).add(factor, this);
    }

    public Jet times(Jet other) {
        Jet product = times(other.value()).add(value(), other).addOuter(1, this, other);
        product.parts[0] = value() * other.value();
        return product;
    }

    public Jet over(Jet other) {
        double inverse = 1 / other.value();
        return times(other.map(inverse, -inverse * inverse, 2 * inverse * inverse * inverse));
    }

    public Jet exp() {
        double e = Math.exp(value());
        return map(e, e, e);
    }

    public Jet log() {
        double inverse = 1 / value();
        return map(Math.log(value()), inverse, -inverse * inverse);
    }

    /** log(1 − exp(−x)): the log probability of an event, from a cumulative hazard. */
    public Jet logOneLessExp() {
        double odds = 1 / Math.expm1(value());
        return odds == 0
                ? constant(0)
                : map(
                        value() > 1 ? Math.log1p(-Math.exp(-value())) : Math.log(-Math.expm1(-value())),
                        odds,
                        -odds * (1 + odds));
    }

    /** A function of this, given its value and first two derivatives here. */
    public Jet map(double value, double slope, double curvature) {
        Jet result = times(slope).addOuter(curvature / 2, this, this);
        result.parts[0] = value;
        return result;
    }

    private Jet add(double factor, Jet other) {
        for (int at = 0; at < parts.length; at++) {
            parts[at] += factor * other.parts[at];
        }
        return this;
    }

    /** Adds factor·(ab′ + ba′) of two gradients to the Hessian. */
    private Jet addOuter(double factor, Jet a, Jet b) {
        for (int j = 1, at = 1 + variables; j <= variables; j++) {
            for (int k = 1; k <= j; k++) {
                parts[at++] += factor * (a.parts[j] * b.parts[k] + b.parts[j] * a.parts[k]);
            }
        }
        return this;
    }
}
