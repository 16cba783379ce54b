package dev.riskset.cox;

import dev.riskset.engine.Mergeable;

/** Two states that ride in one pass. */
record Both<A extends Mergeable<A>, B extends Mergeable<B>>(A first, B second) implements Mergeable<Both<A, B>> {
    @Override
    public void merge(Both<A, B> later) {
        first.merge(later.first);
        second.merge(later.second);
    }
}
