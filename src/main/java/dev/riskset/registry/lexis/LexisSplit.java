package dev.riskset.registry.lexis;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Keyed;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks each life line once through a {@link LexisGrid}, and adds to the cells that it crosses. The stretch from t₀ to
 * t₁ in a cell adds t₁ − t₀ to its exposure, and ∫λ to its expected deaths, where λ is the population's rate; both
 * times the row's weight. A death goes to the cell that holds the exit.
 *
 * <p>Bands are [a, b), so a death on a break belongs to the band that begins there. With {@code deathsGoEarlier} it
 * belongs to the one that ends there, as in R's {@code survival::pyears}.
 *
 * <p>The usual grid of single ages and years has a shortcut, {@link WholeYears}, which leaves only a life's two ends to be walked.
 *
 * @param cause the slot of a flag for deaths from one cause
 */
@Internal
public record LexisSplit(
        Records records, LexisGrid grid, @Nullable Population population, int cause, boolean deathsGoEarlier)
        implements Serializable {

    /** Adds a block of records, each to the cells of its group. */
    public void add(Keyed<LexisCells> state, Block rows, Factor group) {
        List<LexisCells> cells =
                state.of(group, () -> new LexisCells(grid.ages().size()));
        Walker walker = new Walker(new LifeLine(records, rows));
        RateCursor[] rates = population == null ? new RateCursor[rows.size()] : population.cursors(rows, walker.life);
        double[] causes = rows.numbersOr(cause, 0);
        boolean shortcut = allowsWholeYears();
        for (int i = 0; i < rows.size(); i++) {
            walker.life.moveTo(i);
            LexisCells own = cells.get(group.codes()[i]);
            double from = shortcut ? walker.skipWholeYears(own) : walker.life.from();
            if (from < walker.life.to() || walker.life.died()) {
                walker.walk(own, rates[i], from, walker.life.to(), walker.life.died(), causes[i] == 1);
            }
        }
        LexisCells.checkSize(cells.stream().mapToLong(LexisCells::size).sum());
    }

    /** Weights would make its subtraction inexact, and the population's rates need every stretch. */
    private boolean allowsWholeYears() {
        return records.clock() == Clock.DATES
                && records.weight() == Block.ABSENT
                && population == null
                && WholeYears.suit(grid);
    }

    private final class Walker {
        private final LifeLine life;
        private final BandCursor age;
        private final BandCursor period;
        private final BandCursor followUp;

        Walker(LifeLine life) {
            this.life = life;
            age = new BandCursor(BandCursor.Scale.AGE, grid.ages(), life);
            period = new BandCursor(BandCursor.Scale.PERIOD, grid.periods(), life);
            followUp = new BandCursor(BandCursor.Scale.FOLLOW_UP, grid.followUp(), life);
        }

        /** Adds the life up to the end of its last whole year within the breaks, and gives the instant reached. */
        double skipWholeYears(LexisCells cells) {
            int firstPeriod = (int) grid.periods().at(0);
            // The first year that the person starts in the first age band.
            int firstAged = life.birthYear() + 1 + (int) grid.ages().at(0);
            int first = Math.max(Clock.yearOf(Math.ceil(life.from()) - 1) + 1, Math.max(firstPeriod, firstAged));
            // A death at New Year may belong to the year before, so that year is walked.
            int end = Math.min(
                    Clock.yearOf(life.died() ? life.to() - 1 : life.to()),
                    Math.min(
                                    firstPeriod + grid.periods().size(),
                                    firstAged + grid.ages().size())
                            - 1);
            if (first >= end) {
                return life.from();
            }
            if (life.from() < Clock.newYear(first)) {
                walk(cells, null, life.from(), Clock.newYear(first), false, false);
            }
            cells.wholeYears(grid).add(life, first - firstPeriod, first - firstAged, end - first);
            return Clock.newYear(end);
        }

        void walk(
                LexisCells cells,
                @Nullable RateCursor rates,
                double from,
                double until,
                boolean dies,
                boolean ofCause) {
            Clock clock = life.clock();
            double weight = life.weight();
            double yearsPerUnit = weight / clock.year;
            double at = from;
            double to = until > at + clock.tolerance ? until : at;
            int cohort = grid.cohorts().size() == 1 ? 0 : grid.cohorts().indexOf(clock.yearAt(life.birth()));
            age.moveTo(at);
            period.moveTo(at);
            followUp.moveTo(at);
            double[] page = page(cells, cohort);
            double ratesAt = Double.NaN;
            while (true) {
                double next = age.end() < period.end() ? age.end() : period.end();
                next = followUp.end() < next ? followUp.end() : next;
                double stop = next < to - clock.tolerance ? next : to;
                boolean inside = page != null && age.band() >= 0;
                double[] totals = inside ? requireNonNull(page) : cells.outside();
                int cell = inside ? LexisCells.MEASURES * age.band() : 0;
                totals[cell + LexisCells.EXPOSURE] += yearsPerUnit * (stop - at);
                if (rates != null && inside) {
                    if (ratesAt != at) {
                        rates.moveTo(at);
                    }
                    totals[cell + LexisCells.EXPECTED] += weight * rates.integrate(at, stop);
                    ratesAt = stop;
                    cells.noteBeyondPopulation(rates.wentBeyond());
                }
                if (stop == to && (deathsGoEarlier || next > to + clock.tolerance)) {
                    if (dies) {
                        addDeath(totals, cell, ofCause);
                    }
                    return;
                }
                at = stop;
                age.pass(next);
                boolean newPeriod = period.pass(next);
                if (followUp.pass(next) || newPeriod) {
                    page = page(cells, cohort);
                }
            }
        }

        private void addDeath(double[] totals, int cell, boolean ofCause) {
            totals[cell + LexisCells.EVENTS] += life.weight();
            totals[cell + LexisCells.CAUSE] += ofCause ? life.weight() : 0;
            totals[cell + LexisCells.LIVED] += life.weight()
                    * Math.max(0, life.ageAt(life.to()) - grid.ages().at(Math.max(0, age.band())));
        }

        private double @Nullable [] page(LexisCells cells, int cohort) {
            long number = grid.page(cohort, period.band(), followUp.band());
            return number < 0 ? null : cells.page(number);
        }
    }
}
