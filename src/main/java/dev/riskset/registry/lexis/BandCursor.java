package dev.riskset.registry.lexis;

import dev.riskset.numeric.Bands;

/** A cursor on one time scale of a life line: the band that it is in, and the instant at which that ends. */
final class BandCursor {
    /** The time scales. */
    enum Scale {
        AGE,
        PERIOD,
        FOLLOW_UP
    }

    /** A single band that holds all time. */
    static final Bands UNDIVIDED = new Bands(new double[] {Double.NEGATIVE_INFINITY});

    private final Scale scale;
    private final Bands bands;
    private final LifeLine life;
    private final boolean divided;
    private int band;
    private double end = Double.POSITIVE_INFINITY;

    BandCursor(Scale scale, Bands bands, LifeLine life) {
        this.scale = scale;
        this.bands = bands;
        this.life = life;
        this.divided = !LexisGrid.isUndivided(bands);
    }

    /** The index of the last break reached, or −1. */
    int band() {
        return band;
    }

    double end() {
        return end;
    }

    void moveTo(double instant) {
        if (divided) {
            enter(bands.indexOf(
                    switch (scale) {
                        case AGE -> life.ageAt(instant);
                        case PERIOD -> life.clock().yearAt(instant);
                        case FOLLOW_UP -> (instant - life.origin()) / life.clock().year;
                    }));
        }
    }

    /** Goes on to the next band if this one has ended by then, and says whether it has. */
    boolean pass(double instant) {
        if (end > instant + life.clock().tolerance) {
            return false;
        }
        enter(band + 1);
        return true;
    }

    private void enter(int newBand) {
        band = newBand;
        double next = bands.at(band + 1);
        end = switch (scale) {
            case AGE -> life.atAge(next);
            case PERIOD -> life.clock().atYear(next);
            case FOLLOW_UP -> life.origin() + next * life.clock().year;
        };
    }
}
