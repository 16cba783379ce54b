package dev.riskset.parametric.fit;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Wald;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.LocationScale;
import dev.riskset.regression.design.Linearized;
import dev.riskset.regression.design.Predictors;
import dev.riskset.regression.design.Subject;
import dev.riskset.regression.design.TermRows;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Estimates;
import dev.riskset.regression.fit.Fit;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One group's fitted model, which can be read at any covariates. */
@Internal
public record GroupModel(SurvivalLikelihood likelihood, ChosenFit chosen, FittedFamily fittedFamily)
        implements Serializable {
    public Family family() {
        return likelihood.family();
    }

    public Fit fit() {
        return chosen.fit();
    }

    /** The model for a row of the first stratum whose terms and offset are all 0. */
    public FittedLifetime baseline() {
        double[] terms =
                Arrays.stream(fit().design().centres()).map(centre -> -centre).toArray();
        terms[0] = 1;
        Key first = fittedFamily.strata().stream().findFirst().orElse(Key.ALL);
        return fittedFamily.lifetime(fit().equation(), new Subject(terms, 0, first));
    }

    /** The family's own parameters for that row; NaN unless the fit converged. */
    public double[] parameters() {
        return Jet.values(family().parameters(baseline().c()));
    }

    /**
     * The ratio that goes with a term's coefficient b. In the exponential (σ = 1) and Weibull it is the hazard ratio
     * exp(−b/σ): Lee &amp; Wang (11.3.7) and §11.4. In the log-logistic it is the ratio of the odds of survival,
     * exp(b/σ) (11.7.6). In a proportional hazards family it is exp(b). By the delta method, with s = log σ, the
     * variance of b/σ is (Var b + b²·Var s − 2b·Cov(b, s))/σ².
     */
    public Estimate hazardOrOddsRatio(int term, Wald wald) {
        Estimates estimates = fit().estimates();
        int scale = fit().design().size();
        boolean scaled = family() instanceof LocationScale;
        boolean reversed =
                family().ratio() == Family.Ratio.TIME && fittedFamily.distribution() != Distribution.LOGLOGISTIC;
        double factor = (reversed ? -1 : 1) * (scaled ? Math.exp(-estimates.values()[scale]) : 1);
        double b = estimates.values()[term];
        double fromScale =
                scaled ? b * (b * estimates.covariance(scale, scale) - 2 * estimates.covariance(term, scale)) : 0;
        double variance = estimates.covariance(term, term) + fromScale;
        return wald.ratio(Math.exp(factor * b), Math.abs(factor) * Math.sqrt(variance));
    }

    /** The family's coefficients for each of the group's own rows. */
    public List<Jet[]> coefficientsOf(Block rows) {
        if (fittedFamily.predictors() != null) {
            return predictorsOf(rows).map(Jet::constants).toList();
        }
        double[] eta = fit().design().rows(rows).predictors(fit().parametersReached());
        int[] stratum = likelihood.strata().of(rows, likelihood.strata().slot());
        return IntStream.range(0, rows.size())
                .mapToObj(i -> coefficients(eta[i], stratum[i]))
                .toList();
    }

    /** The same as plain numbers, in a model with several predictors. */
    Stream<double[]> predictorsOf(Block rows) {
        Predictors predictors = requireNonNull(fittedFamily.predictors());
        TermRows terms = fit().design().rows(rows);
        double[] offset = rows.numbersOr(fit().design().formula().offset(), 0);
        double[] point = fit().parametersReached();
        return IntStream.range(0, rows.size()).mapToObj(i -> predictors.values(terms.get(i), offset[i], point));
    }

    /** The log hazard of a row with these centred terms, in a model with several predictors; NaN unless the hazard is above 0. */
    public Linearized logHazard(double[] terms, double time) {
        Predictors predictors = requireNonNull(fittedFamily.predictors());
        Jet log = family().logHazard(time, Jet.variables(predictors.values(terms, 0, fit().parametersReached())));
        double[][] gradients = predictors.gradients(terms);
        double[] gradient = new double[predictors.size()];
        for (int k = 0; k < gradients.length; k++) {
            Kernel.scalar().addScaled(log.slope(k), gradients[k], gradient, gradient.length);
        }
        return new Linearized(Double.isFinite(log.value()) ? log.value() : Double.NaN, gradient);
    }

    /** The family's coefficients for one centred linear predictor and stratum. */
    Jet[] coefficients(double eta, int stratum) {
        double[] point = fit().maximum().parameters();
        return Jet.constants(likelihood.coefficients(
                eta, Arrays.copyOfRange(point, fit().design().size(), point.length), stratum));
    }

    /** The coefficients of a cure model for one centred linear predictor and logit π. */
    Jet[] cureCoefficients(double eta, double logOdds) {
        double[] c = requireNonNull(fittedFamily.predictors())
                .intercepts(fit().maximum().parameters());
        c[0] = eta;
        c[c.length - 1] = logOdds;
        return Jet.constants(c);
    }

    boolean hasCure() {
        return fittedFamily.cure() != null;
    }
}
