package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.fit.ModelSpec;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The score test of an ordinal model against the larger one P(Y ≤ k) = F(aₖ + x′bₖ), which has its own slopes at each
 * cut. The statistic is U′I⁻U, for the larger model's score U and observed information I at the ordinal model's
 * estimates. With m levels and p slopes it has (m − 2)p degrees of freedom: Peterson and Harrell (1990).
 *
 * <p>An instance holds some rows' derivatives in the larger model, which has one predictor per cut. A row depends only
 * on the two cuts around its level, as {@link OrdinalLikelihood} writes out.
 *
 * @param level each row's level
 * @param rows each row's log-likelihood, with its derivatives in the lower and the upper cut
 */
@Internal
public record ProportionalOdds(int[] level, Jet[] rows) implements LevelPass.Derivatives {
    /**
     * Takes one pass. The statistic is NaN if the fit did not converge, or the larger model has too many coefficients.
     */
    public static ChiSquare test(ModelSpec spec, GroupFit<OrdinalLikelihood> model, Passes passes) {
        OrdinalLikelihood likelihood = model.detail();
        Design design = model.fit().design();
        int terms = design.size();
        int cuts = likelihood.levels().size() - 1;
        int[] slopes = Arrays.stream(model.fit().estimates().free())
                .filter(j -> j < terms)
                .toArray();
        int df = (cuts - 1) * slopes.length;
        if (df == 0 || !model.fit().maximum().converged() || cuts * terms > Design.MOST_TERMS) {
            return new ChiSquare(Double.NaN, df);
        }
        LevelPass pass = new LevelPass(
                design,
                cuts,
                (rows, eta) -> {
                    int[] level = likelihood.levels().indices(rows);
                    return new ProportionalOdds(
                            level,
                            IntStream.range(0, level.length)
                                    .mapToObj(i -> likelihood
                                            .link()
                                            .logProbability(
                                                    level[i],
                                                    likelihood.levels().size(),
                                                    k -> eta[k][i]))
                                    .toArray(Jet[]::new));
                },
                spec,
                (long) model.chosen().size());
        double[] estimates = model.fit().parametersReached();
        Evaluation there = pass.at(
                        passes,
                        IntStream.range(0, cuts * terms)
                                .mapToDouble(j -> estimates[j % terms == 0 ? terms + j / terms : j % terms])
                                .toArray())
                .select(pass.places(
                        IntStream.concat(IntStream.of(0), Arrays.stream(slopes)).toArray()));
        // Scale the information to a unit diagonal, so that its rank does not depend on the covariates' units.
        double[][] information = there.information();
        double[] units = IntStream.range(0, information.length)
                .mapToDouble(j -> information[j][j] > 0 ? 1 / Math.sqrt(information[j][j]) : 0)
                .toArray();
        double[][] scaled = IntStream.range(0, units.length)
                .mapToObj(j -> Arrays.stream(Vectors.times(information[j], units))
                        .map(cell -> cell * units[j])
                        .toArray())
                .toArray(double[][]::new);
        return new ChiSquare(
                ChiSquare.of(Vectors.times(there.score(), units), scaled).statistic(), df);
    }

    @Override
    public double[] logLikelihood() {
        return Jet.values(rows);
    }

    @Override
    public double[] score(int k) {
        return IntStream.range(0, rows.length)
                .mapToDouble(i -> touches(i, k) ? rows[i].slope(end(i, k)) : 0)
                .toArray();
    }

    @Override
    public Optional<double[]> information(int k, int l) {
        return k - l > 1
                ? Optional.empty()
                : Optional.of(IntStream.range(0, rows.length)
                        .mapToDouble(i -> touches(i, k) && touches(i, l) ? -rows[i].curvature(end(i, k), end(i, l)) : 0)
                        .toArray());
    }

    /** 0 if cut k is a row's lower end, and 1 if it is the upper. */
    private int end(int row, int k) {
        return k + 1 - level[row];
    }

    private boolean touches(int row, int k) {
        return end(row, k) == 0 || end(row, k) == 1;
    }
}
