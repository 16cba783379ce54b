/**
 * Firth's (1993) correction, which maximises l* = l + ½ log det I, for the log-likelihood l and the information I. The
 * penalty falls without bound where the information vanishes, so estimates are finite. Its gradient is ½ tr(I⁻¹
 * ∂I/∂bⱼ), and these traces are all that a model must supply. R's {@code logistf}, {@code brglm2} and {@code coxphf}
 * maximise the same function.
 *
 * <p>Read in this order: {@link Firth}, the objective; {@link InverseInformation}, which it hands to a model; {@link
 * Leverages}, the traces of a {@link CanonicalLikelihood}.
 */
@Internal
@NullMarked
package dev.riskset.regression.firth;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
