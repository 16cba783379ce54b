/**
 * Ridge, lasso and elastic net (Zou and Hastie 2005). For each λ the estimate b minimises −l/W + λv·Σ [α|sⱼbⱼ| + (1 −
 * α)(sⱼbⱼ)²/2], where l is the log-likelihood, W the weight of the rows, and sⱼ the standard deviation of a penalised
 * term. The method is proximal Newton: passes give the score and the information, and the penalised quadratic that they
 * define is solved without the rows. R's {@code glmnet} and {@code cv.glmnet} check it.
 *
 * <p>Read in this order: {@link Penalty}, what is asked for; {@link PathLikelihood}, what a model supplies; {@code
 * Quadratic}, one step; {@code PathSolver}, the steps along all values of λ; {@link PathFitter}, which adds the folds
 * and chooses λ; and {@link PenaltyPath}, the result. {@link TermSums} and {@code OtherRows} serve the passes.
 */
@Internal
@NullMarked
package dev.riskset.regression.penalty;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
