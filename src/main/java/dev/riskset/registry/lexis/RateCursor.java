package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.HasPopulation;
import java.util.stream.IntStream;

/** Follows the population rate along a life line. The rate is constant from one {@link #end()} to the next. */
@Internal
public final class RateCursor {
    private static final Bands CALENDAR_YEARS =
            new Bands(IntStream.rangeClosed(0, 10_000).asDoubleStream().toArray());

    private final RateSchedule schedule;
    private final boolean linear;
    private final LifeLine life;
    private final BandCursor age;
    private final BandCursor period;
    private final double firstListed;
    private final double lastListed;
    private boolean beyond;

    RateCursor(RateSchedule schedule, HasPopulation.Trend trend, LifeLine life) {
        this.schedule = schedule;
        this.linear = trend == HasPopulation.Trend.LINEAR && schedule.periods().size() > 1;
        this.life = life;
        age = new BandCursor(BandCursor.Scale.AGE, schedule.ages(), life);
        period = new BandCursor(BandCursor.Scale.PERIOD, linear ? CALENDAR_YEARS : schedule.periods(), life);
        firstListed = life.clock().atYear(schedule.periods().at(0)) - life.clock().tolerance;
        lastListed = life.clock().atYear(schedule.end()) + life.clock().tolerance;
    }

    public void moveTo(double instant) {
        age.moveTo(instant);
        period.moveTo(instant);
    }

    /** When the rate next changes. */
    public double end() {
        return age.end() < period.end() ? age.end() : period.end();
    }

    /**
     * The rate per year from the cursor, which stands at {@code from}, until {@code to}, which must not be after
     * {@link #end()}. Moves the cursor there.
     */
    public double take(double from, double to) {
        int a = age.band();
        double rate = a < 0
                ? Double.NaN
                : linear ? schedule.interpolated(period.band(), a) : schedule.rates()[Math.max(0, period.band())][a];
        if (Double.isNaN(rate)) {
            throw new InputException("population has no rate at age " + (int) life.ageAt(from)
                    + ", which is below its lowest age; extend it, or start follow-up later");
        }
        beyond |= !linear && (from < firstListed || to > lastListed);
        age.pass(to);
        period.pass(to);
        return rate;
    }

    /** The integral of the rate from the cursor, which stands at {@code from}, to a later instant. */
    public double integrate(double from, double to) {
        double sum = 0;
        for (double at = from; at < to; ) {
            double stop = end() < to ? end() : to;
            sum += take(at, stop) * (stop - at);
            at = stop;
        }
        return sum / life.clock().year;
    }

    /** Whether any rate was taken from outside the listed periods. */
    public boolean wentBeyond() {
        return beyond;
    }
}
