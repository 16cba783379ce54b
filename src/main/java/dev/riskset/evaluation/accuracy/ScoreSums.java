package dev.riskset.evaluation.accuracy;

import dev.riskset.engine.Mergeable;
import java.util.SortedMap;

/** The sums of all scores over some rows of a series. The bins that are not empty are known by their numbers. */
record ScoreSums(Share harrell, Share uno, Share auc, Share brier, SortedMap<Integer, Bins.Content> bins)
        implements Mergeable<ScoreSums> {
    @Override
    public void merge(ScoreSums later) {
        harrell.merge(later.harrell);
        uno.merge(later.uno);
        auc.merge(later.auc);
        brier.merge(later.brier);
        later.bins.forEach((number, content) -> bins.merge(number, content, Bins.Content::plus));
    }
}
