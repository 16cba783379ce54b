/**
 * From sums over risk sets to the steps of the baseline hazard. At an event time, let d be the weight of the events, R
 * the weighted sum of the risks exp(b′x) over the rows at risk, and E that over the events. Breslow's hazard rises by
 * d/R, Lee &amp; Wang (12.3.2). Efron's rises by Σ 1/(R − E·k/d) for k from 0 to d − 1, with the denominators of
 * (12.1.16). R's {@code basehaz} checks both. In the code, {@code t} is the index of an event time.
 *
 * <p>Read in this order: {@link RiskSetColumns}, the input; {@link EventTimes}, with Fine and Gray's weights;
 * {@link Spans}, when each row is at risk; {@link Stretch}, which pairs those two; {@link RowRisks}, each row's risk;
 * {@link SweepRequest}, what to compute; {@link RiskSums}, R and E;
 * {@code Turnover}, a quicker way to them under delayed entry; {@link EfronSums}, the sums over k;
 * {@link HazardSteps}, the steps; {@link RowHazards}, each row's total of them; {@code KalbfleischPrentice}, another
 * baseline; {@link Histories}, the rows of recurrent events. {@link ShiftedVectors}, {@link RangeTree} and
 * {@link Squares} do the arithmetic.
 */
@Internal
@NullMarked
package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
