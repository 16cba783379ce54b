package dev.riskset.registry.rate;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Wald;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Years of life lost, where each of d events loses y years. Their standardised rate is R = Σp·(Σdy)/T, over the cells
 * of a standard with shares p, in which the group has the person-time T. Each d is taken as a Poisson count and each y
 * as fixed, so R has the variance v = Σp²·(Σdy²)/T².
 *
 * @param total the sums over all cells
 */
@Internal
public record YearsLost(Loss total, double rate, double variance) {
    /** Σdy and Σdy² of some events, and how many of them lose any years. */
    public record Loss(double years, double squares, double events) {
        /** Of a band's events, each of which loses the years from the band's middle to an age, if it is below that. */
        public static Loss before(double age, Standard standard, Standard.Cell cell, double events) {
            if (!standard.isBelow(cell, age)) {
                return new Loss(0, 0, 0);
            }
            double each = age - (cell.age() + standard.end(cell)) / 2;
            return new Loss(events * each, events * each * each, events);
        }

        Loss plus(Loss other) {
            return new Loss(years + other.years, squares + other.squares, events + other.events);
        }
    }

    /** From the group's loss and person-time in each cell. R and v are NaN if a cell has weight but no exposure. */
    public static YearsLost of(
            Standard standard, Function<Standard.Cell, Loss> loss, ToDoubleFunction<Standard.Cell> exposure) {
        // R and v are those of a direct rate, with Σdy and Σdy² for the events.
        StandardizedRate years =
                StandardizedRate.of(standard, cell -> new Rate(loss.apply(cell).years, exposure.applyAsDouble(cell)));
        StandardizedRate squares =
                StandardizedRate.of(standard, cell -> new Rate(loss.apply(cell).squares, exposure.applyAsDouble(cell)));
        return new YearsLost(
                standard.cells().stream().map(loss).reduce(new Loss(0, 0, 0), Loss::plus),
                years.rate(),
                squares.variance());
    }

    /** The standard error √v. */
    public double error() {
        return Math.sqrt(variance);
    }

    /** R·exp(±z·√v/R); none at R = 0. */
    public ConfLimits limits(Wald wald) {
        return wald.aroundRatio(rate, error() / rate);
    }
}
