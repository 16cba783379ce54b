/**
 * Lee and Carter's (1992) forecast of mortality. The death rate at age x in period t is log m = a(x) + b(x)·k(t), with
 * Σb = 1 and Σk = 0. The deaths are taken as Poisson counts, as by Brouhns, Denuit and Vermunt (2002), and the index k
 * goes on as a random walk with drift. Given k the model is a Poisson regression, and so it is given b, which lets R's
 * {@code glm} check a fit.
 *
 * <p>Read in this order: {@link Surface}, the counts; {@link LeeCarter}, the model; {@code LeeCarterFit}, its
 * likelihood; {@link RandomWalk}, the future of k; {@link Projection}, the future rates.
 */
@Internal
@NullMarked
package dev.riskset.registry.forecast;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
