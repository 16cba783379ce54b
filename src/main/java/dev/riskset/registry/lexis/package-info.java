/**
 * Splits follow-up over a Lexis diagram. A person's life is a line along which age, calendar time and time since the
 * origin advance together, and breaks on these scales cut the diagram into cells. Each cell totals the years lived in
 * it, the deaths in it, and the expected deaths Σ∫λ, where λ is the general population's death rate along each line.
 * Bands are [a, b). R's {@code survival::pyears} gives the same totals, but puts a death on a break in the earlier
 * band.
 *
 * <p>Read in this order: {@link Clock}, dates or decimal years; {@link Records}, where a person's instants are;
 * {@link PartialDates}, dates without a day or month; {@link LifeLine}, one person's observed time and exact ages;
 * {@code BandCursor}, the band reached on one scale; {@link LexisGrid}, the breaks; {@link LexisCells}, the totals;
 * {@link LexisSplit}, the walk that fills them; {@code WholeYears}, its shortcut. For expected deaths:
 * {@link RateSchedule}, one table of rates; {@link Population}, which table a person takes; {@link RateCursor}, λ along
 * a life line.
 */
@Internal
@NullMarked
package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
