/**
 * Adds up a log-likelihood and its derivatives over the rows. If row i has the weight wᵢ and adds lᵢ(ηᵢ) with ηᵢ =
 * xᵢ′β, then the score is U = Σ wᵢ·lᵢ′·xᵢ and the observed information is I = −Σ wᵢ·lᵢ″·xᵢxᵢ′, also written X′WX. So a
 * model has to give only lᵢ and its two derivatives in η. The covariance of the estimates is I⁻¹, Lee &amp; Wang
 * (7.1.5), or with clusters the sandwich I⁻¹(Σuu′)I⁻¹.
 *
 * <p>Read in this order: {@link Likelihood}, what a model gives; {@link Tile}, where it puts that; {@link
 * LikelihoodPass}, which forms U and I from {@code TermColumns} in {@link LikelihoodSums}; {@link Sandwich} with its
 * {@link Clusters}; {@link TermScales}, which finds aliased terms before a fit. Models whose rows depend on each other
 * use {@link CrossProducts} and {@link SubsetSums}.
 */
@Internal
@NullMarked
package dev.riskset.regression.sums;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
