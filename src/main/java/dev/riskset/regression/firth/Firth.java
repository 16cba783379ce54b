package dev.riskset.regression.firth;

import dev.riskset.Internal;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The penalised log-likelihood l* = l + ½ log det I, with its exact gradient Uⱼ + ½ tr(I⁻¹ ∂I/∂bⱼ).
 *
 * <p>The penalty's Hessian would cost p³ for each row. In large data I alone stands in well for that of −l*, but with few
 * events it can be off by a factor of two, and steps then swing for ever. So the penalty's curvature is learnt from its
 * gradients at the points visited. An instance therefore serves one search at a time.
 */
@Internal
public final class Firth implements Objective {
    /** In squared standard errors. A longer step says little of the curvature at its end. */
    private static final double LONG_STEP = 4;

    /** Over a shorter one, the gradient changes mostly by round-off. */
    private static final double SHORT_STEP = 1e-15;

    /** What a model supplies. */
    @FunctionalInterface
    public interface Traces {
        /** tr(I⁻¹ ∂I/∂bⱼ) for each parameter, at the point where the likelihood was last evaluated. */
        double[] at(double[] point, InverseInformation inverse);
    }

    /** A point with the likelihood there, and the penalty's gradient. */
    private record Visit(double[] point, Evaluation plain, double[] gradient) {}

    private final Objective likelihood;
    private final Traces traces;
    private final int[] free;
    private @Nullable Visit last;

    /** What is added to I to stand in for minus the Hessian. */
    private double[][] curvature = {};

    /** I is the information of the parameters in {@code free}, even while a search holds some of them. */
    public Firth(Objective likelihood, Traces traces, int[] free) {
        this.likelihood = likelihood;
        this.traces = traces;
        this.free = free;
    }

    /** l*, from l and I; NaN if I is singular. */
    public static double penalized(Evaluation plain, int[] free) {
        return plain.logLikelihood() + Matrices.logDeterminant(Matrices.select(plain.information(), free)) / 2;
    }

    /** l, U and I themselves. They cost no pass at the last point visited. */
    public Evaluation plain(double[] point) {
        return last != null && Arrays.equals(last.point, point) ? last.plain : likelihood.at(point);
    }

    @Override
    public Evaluation at(double[] point) {
        Evaluation plain = likelihood.at(point);
        Optional<InverseInformation> inverse = InverseInformation.of(plain, free);
        if (inverse.isEmpty()) {
            return Evaluation.outside(point.length);
        }
        double[] gradient = new double[point.length];
        if (free.length > 0) {
            Kernel.scalar().addScaled(0.5, traces.at(point, inverse.get()), gradient, point.length);
        }
        learn(new Visit(point.clone(), plain, gradient));
        return new Evaluation(penalized(plain, free), plain.score(), plain.information())
                .plus(1, new Evaluation(0, gradient, curvature));
    }

    /**
     * The BFGS update B + yy′/y′s − Bss′B/s′Bs of B = I + the curvature, for the step s. Only the penalty's part of y, the
     * fall in the gradient, is measured; that of l is Is.
     */
    private void learn(Visit next) {
        Visit before = last;
        last = next;
        int size = next.point.length;
        double[] step = Vectors.minus(next.point, before == null ? next.point : before.point);
        double[] known = Matrices.multiply(next.plain.information(), step);
        double length = Vectors.dot(step, known);
        if (before == null
                || Math.max(length, Vectors.dot(step, Matrices.multiply(before.plain.information(), step))) > LONG_STEP
                || !keepsDefinite(next.plain)) {
            curvature = new double[size][size];
        }
        if (before == null || length > LONG_STEP || length < SHORT_STEP) {
            return;
        }
        double[] found = Vectors.plus(known, Vectors.minus(before.gradient, next.gradient));
        double[] expected = Vectors.plus(known, Matrices.multiply(curvature, step));
        // l* need not be concave, but its stand-in must stay so.
        if (Vectors.dot(found, step) > length / 100) {
            double[][] change = Matrices.triangle(size);
            Matrices.addSquare(change, 1 / Vectors.dot(found, step), found);
            Matrices.addSquare(change, -1 / Vectors.dot(expected, step), expected);
            Matrices.add(curvature, Matrices.mirror(change));
        }
    }

    private boolean keepsDefinite(Evaluation plain) {
        double[][] sum = Matrices.select(plain.information(), free);
        Matrices.add(sum, Matrices.select(curvature, free));
        return !Double.isNaN(Matrices.logDeterminant(sum));
    }

    @Override
    public double[] units(double[] point) {
        return likelihood.units(point);
    }

    @Override
    public boolean hasRoughInformation() {
        return true;
    }
}
