package dev.riskset.engine;

import dev.riskset.Internal;
import java.util.List;
import java.util.stream.IntStream;

/** States that are filled in one pass. */
@Internal
public record MergeableList<S extends Mergeable<S>>(List<S> parts) implements Mergeable<MergeableList<S>> {
    @Override
    public void merge(MergeableList<S> later) {
        IntStream.range(0, parts.size()).forEach(i -> parts.get(i).merge(later.parts.get(i)));
    }
}
