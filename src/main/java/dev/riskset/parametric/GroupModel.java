package dev.riskset.parametric;

import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Matrices;
import dev.riskset.parametric.family.Family;
import dev.riskset.regression.Fit;
import dev.riskset.regression.Fitted;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One group's fitted model, which can be read at any covariates. */
record GroupModel(SurvivalLikelihood likelihood, Fitted fitted, double[] knots) implements Serializable {
    Family family() {
        return likelihood.family();
    }

    Fit fit() {
        return fitted.fit();
    }

    /** The model for a row whose terms and offset are all 0. */
    Profile baseline() {
        double[] terms =
                Arrays.stream(fit().design().centres()).map(centre -> -centre).toArray();
        terms[0] = 1;
        return profile(terms, 0, 0);
    }

    /** The model for a row with these centred terms; all NaN unless the fit converged. */
    Profile profile(double[] terms, double offset, int stratum) {
        double[] point = fit().maximum().parameters();
        double[] c = likelihood.coefficients(Matrices.dot(terms, point) + offset, extras(), stratum);
        double[][] gradients = new double[c.length][point.length];
        System.arraycopy(terms, 0, gradients[0], 0, terms.length);
        IntStream.range(1, c.length).forEach(k -> gradients[k][terms.length + stratum + k - 1] = 1);
        Jet[] jets = Jet.variables(Arrays.stream(c)
                .map(value -> fit().maximum().converged() ? value : Double.NaN)
                .toArray());
        double takenUpByExtras =
                family().hasIntercept() ? 0 : Matrices.dot(fit().design().centres(), point);
        return new Profile(
                family(),
                jets,
                fit().covarianceOf(gradients),
                family().reported(jets)[0].value() + takenUpByExtras);
    }

    /** The family's coefficients for each of the group's own rows. */
    List<Jet[]> coefficientsOf(Block rows) {
        double[] eta = fit().design().rows(rows).predictors(fit().maximum().parameters());
        double[] extras = extras();
        int[] stratum = likelihood.strata().of(rows, likelihood.strata().slot());
        return IntStream.range(0, rows.size())
                .mapToObj(i -> Jet.constants(
                        likelihood.coefficients(fit().maximum().converged() ? eta[i] : Double.NaN, extras, stratum[i])))
                .toList();
    }

    private double[] extras() {
        double[] point = fit().maximum().parameters();
        return Arrays.copyOfRange(point, fit().design().size(), point.length);
    }
}
