package dev.riskset.registry;

import dev.riskset.engine.option.HasSmallCounts;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;

/** The options that suppress small counts. */
public interface HasMinCount<S> extends Stage<S> {
    /** How far suppression goes. */
    enum Disclosure {
        /** Small counts are emptied, but other figures may give them back. */
        BASIC,
        /** Whatever would give them back is hidden too. */
        STRICT
    }

    Option<Double> MIN_COUNT = HasSmallCounts.MIN_COUNT;

    Option<Disclosure> DISCLOSURE = Option.choice(
            "disclosure",
            Disclosure.BASIC,
            "strict also hides the figures from which a small count could be worked out");

    /** Sets {@link #MIN_COUNT}: empty the counts that are above 0, but below this. */
    default S setMinCount(double count) {
        return with(MIN_COUNT, count);
    }

    /**
     * Sets {@link #DISCLOSURE}: strict also hides the figures from which a small count could be worked out. One of
     * basic, strict. The default is basic.
     */
    default S setDisclosure(String level) {
        return withText(DISCLOSURE, level);
    }

    /**
     * Sets {@link #DISCLOSURE}: strict also hides the figures from which a small count could be worked out. The
     * default is basic.
     */
    default S setDisclosure(Disclosure level) {
        return with(DISCLOSURE, level);
    }
}
