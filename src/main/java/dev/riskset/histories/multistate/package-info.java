/**
 * People who move between states. The probabilities p of being in each state are a product over time, p ← p·T. Without
 * a model, T holds the shares of those at risk who move: Aalen and Johansen (1978). With a Cox model for each transition,
 * T = exp(Q), where Q holds the rises of their cumulative hazards. The mean time in a state is the area under p, and
 * errors follow by the delta method. R's {@code survfit} checks the estimates, and {@code etm} the variance of p.
 *
 * <p>Read in this order: {@link StateColumns} and {@link Biographies}, each person's rows, with their {@link Faults};
 * {@link PairTotals} and {@link StateSpace}, the states and where p starts; {@link Moves} and {@link Occupation}, one
 * step; {@link TransitionCounts} and {@link StateProbabilities}, the steps without a model, which {@link Passage}
 * carries across executors; {@link TransitionRows}, {@link TransitionMatrix} and {@link PredictedStates}, those of
 * the models;
 * {@link StateEstimate}.
 */
@Internal
@NullMarked
package dev.riskset.histories.multistate;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
