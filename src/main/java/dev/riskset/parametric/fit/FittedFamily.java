package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Cure;
import dev.riskset.parametric.family.CureFamily;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.regression.design.Equation;
import dev.riskset.regression.design.Predictors;
import dev.riskset.regression.design.Subject;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What prediction needs of a group's family. Its components are part of the saved format.
 *
 * @param cuts the piecewise family's breaks, or the baseline spline's knots
 * @param strata those with a scale of their own, in the order of their coefficients; empty if there are none
 * @param cure null if nobody is cured
 * @param predictors how the coefficients depend on the terms; null if only η does
 * @param varying the knots of the time-varying effects; null if there are none
 */
@Internal
public record FittedFamily(
        Distribution distribution,
        double[] cuts,
        List<Key> strata,
        @Nullable Cure cure,
        @Nullable Predictors predictors,
        @Nullable List<VaryingSpline.Knots> varying)
        implements Serializable {
    public FittedFamily(Distribution distribution, double[] cuts, List<Key> strata) {
        this(distribution, cuts, strata, null, null, null);
    }

    Family family() {
        if (varying != null) {
            return new VaryingSpline(cuts, varying).family();
        }
        return cure == null ? distribution.family(cuts) : new CureFamily(cure, distribution.family(cuts));
    }

    /** The place of a stratum; −1 for one that the fit has not seen. */
    public int place(Key stratum) {
        return strata.isEmpty() ? 0 : strata.indexOf(stratum);
    }

    /** The model for one row; all NaN if it cannot be scored. */
    public FittedLifetime lifetime(Equation equation, Subject subject) {
        Family family = family();
        double[] terms = subject.terms();
        if (predictors != null) {
            double[] c = predictors.values(terms, subject.offset(), equation.parameters());
            return new FittedLifetime(
                    family, Jet.variables(c), equation.covarianceOf(predictors.gradients(terms)), c[0]);
        }
        int stratum = place(subject.stratum());
        double eta = stratum < 0 ? Double.NaN : equation.predictor(terms, subject.offset());
        double[] c = new double[1 + family.extras().size()];
        double[][] gradients = new double[c.length][equation.parameters().length];
        c[0] = eta;
        System.arraycopy(terms, 0, gradients[0], 0, terms.length);
        for (int k = 1; k < c.length; k++) {
            int parameter = terms.length + Math.max(0, stratum) + k - 1;
            c[k] = equation.parameters()[parameter];
            gradients[k][parameter] = 1;
        }
        Jet[] jets = Jet.variables(c);
        return new FittedLifetime(
                family,
                jets,
                equation.covarianceOf(gradients),
                family.reported(jets)[0].value() + (family.hasIntercept() ? 0 : equation.shift()));
    }
}
