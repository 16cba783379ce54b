/**
 * Maximum-likelihood regression of binary, matched, categorical and count outcomes: Lee &amp; Wang §14.2 and §14.3.
 * The covariates x act through a linear predictor η = x′b. A binary outcome y has the probability p = F(η) and the
 * log-likelihood l = Σ[y·log p + (1 − y)·log(1 − p)], the log of (14.2.4). Each likelihood here states l with its
 * derivatives in η, from which follow the score Σx·l′ and the observed information −Σxx′·l″. R's {@code glm},
 * {@code survival::clogit}, {@code nnet::multinom} and {@code MASS::polr} check the fits.
 *
 * <p>Read in this order:
 * <ol>
 *   <li>{@link BinaryLikelihood}: logit, probit and complementary log-log.
 *   <li>{@link PoissonLikelihood}: rates and excess hazards.
 *   <li>{@link NormalLikelihood}: least squares.
 *   <li>{@link OrdinalLikelihood}: ordered levels.
 *   <li>{@link MatchedSets}: the conditional likelihood.
 *   <li>{@link ConditionalFitter}: maximises it.
 *   <li>{@link Softmax}: the likelihood of unordered levels.
 *   <li>{@code LevelPass}: the score and information for several linear predictors.
 *   <li>{@link MultinomialFitter}: maximises with those two.
 *   <li>{@link GroupFit}: a finished model.
 *   <li>{@link FitTests}: Pearson's statistic with the deviance.
 *   <li>{@link BinaryChecks}: those tests, Hosmer and Lemeshow's, and the c statistic.
 *   <li>{@code PredictionBands} and {@code CovariatePatterns}: the rows in order of their predictions, for those checks.
 *   <li>{@link PoissonChecks}: the tests of fit for counts.
 *   <li>{@link ProportionalOdds}: the score test of an ordinal model.
 * </ol>
 */
@Internal
@NullMarked
package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
