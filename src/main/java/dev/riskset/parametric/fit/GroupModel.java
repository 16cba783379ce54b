package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Family;
import dev.riskset.regression.design.Subject;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One group's fitted model, which can be read at any covariates. */
@Internal
public record GroupModel(SurvivalLikelihood likelihood, ChosenFit fitted, FittedFamily fittedFamily)
        implements Serializable {
    public Family family() {
        return likelihood.family();
    }

    public Fit fit() {
        return fitted.fit();
    }

    /** The model for a row of the first stratum whose terms and offset are all 0. */
    public FittedLifetime baseline() {
        double[] terms =
                Arrays.stream(fit().design().centres()).map(centre -> -centre).toArray();
        terms[0] = 1;
        Key first = fittedFamily.strata().stream().findFirst().orElse(Key.ALL);
        return fittedFamily.profile(fit().equation(), new Subject(terms, 0, first));
    }

    /** The family's own parameters for that row; NaN unless the fit converged. */
    public double[] parameters() {
        return Jet.values(family().parameters(baseline().c()));
    }

    /** The family's coefficients for each of the group's own rows. */
    public List<Jet[]> coefficientsOf(Block rows) {
        double[] eta = fit().design().rows(rows).predictors(fit().parametersReached());
        int[] stratum = likelihood.strata().of(rows, likelihood.strata().slot());
        return IntStream.range(0, rows.size())
                .mapToObj(i -> coefficients(eta[i], stratum[i]))
                .toList();
    }

    /** The same for one centred linear predictor and stratum. */
    public Jet[] coefficients(double eta, int stratum) {
        double[] point = fit().maximum().parameters();
        return Jet.constants(likelihood.coefficients(
                eta, Arrays.copyOfRange(point, fit().design().size(), point.length), stratum));
    }
}
