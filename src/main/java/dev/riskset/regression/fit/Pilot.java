package dev.riskset.regression.fit;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.regression.design.Survey;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The sample of a group on which a model is tried before all its rows are read.
 *
 * @param size the rows in the sample
 * @param isSmall whether it is so small a part of the group that a fit to it first saves time
 */
record Pilot(Passes passes, long size, boolean isSmall) {
    /** Below these sizes a cold start is quick enough, and its errors hold a digit more. */
    private static final long LARGE_COHORT = 1 << 19;

    private static final int LARGE_GROUP = 1 << 15;

    /** A gathered group gives its pilot one row of every so many. */
    private static final int STRETCH = 16;

    /** The survey's sample, unless the group is gathered. That sample then holds most of it, so a thinner one is drawn. */
    static Pilot of(Survey survey, Passes passes) {
        if (isOneOfMany(survey, passes) && survey.sample().seen() >= LARGE_GROUP) {
            Block thin = thinned(passes.gathered().orElseThrow());
            return new Pilot(Passes.over(List.of(thin)), thin.size(), true);
        }
        return new Pilot(
                Passes.over(List.of(survey.sampledRows())),
                survey.sample().size(),
                survey.sample().isSmall());
    }

    /** Whether the group has been gathered from a large cohort, where the time of each fit counts. */
    static boolean isOneOfMany(Survey survey, Passes passes) {
        return passes.gathered().isPresent() && survey.cohortRows() >= LARGE_COHORT;
    }

    /** A random row of each stretch, since a fixed one would miss half of any data that alternate. */
    private static Block thinned(Block rows) {
        SplittableRandom random = new SplittableRandom(rows.size());
        return rows.select(IntStream.range(0, rows.size() / STRETCH)
                .map(stretch -> stretch * STRETCH + random.nextInt(STRETCH))
                .toArray());
    }
}
