/**
 * Follow-up cut into (entry, time] pieces on which covariates are constant: the counting-process form of Andersen and
 * Gill (1982). A dated record takes effect at s, its time plus a lag, and is in force in a piece that starts at a if
 * s ≤ a &lt; s + duration, so that no piece knows its own future (Suissa 2008). R's {@code survival::tmerge} and {@code
 * survSplit} make such pieces too, but {@code tmerge} also cuts where no value changes.
 *
 * <p>Read in this order: {@link Variable} and {@link Spell}, what is given; {@link Course}, one variable over a person's
 * time; {@link Cutter}, the sweep that makes each {@link Piece} on a {@link TimeScale}; {@link Placement} and {@link
 * Census}, what is counted; {@link PersonId}, {@link Parcels} and {@link Person}, how records reach their person.
 */
@Internal
@NullMarked
package dev.riskset.histories.episode;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
