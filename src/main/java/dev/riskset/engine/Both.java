package dev.riskset.engine;

import dev.riskset.Internal;

/** Two states that ride in one pass. */
@Internal
public record Both<A extends Mergeable<A>, B extends Mergeable<B>>(A first, B second) implements Mergeable<Both<A, B>> {
    @Override
    public void merge(Both<A, B> later) {
        first.merge(later.first);
        second.merge(later.second);
    }
}
