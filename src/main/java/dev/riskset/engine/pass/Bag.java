package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import java.util.ArrayList;
import java.util.List;

/** Items in the order in which they were added. */
@Internal
public record Bag<T>(List<T> items) implements Mergeable<Bag<T>> {
    public Bag() {
        this(new ArrayList<>());
    }

    public void add(T item) {
        items.add(item);
    }

    @Override
    public void merge(Bag<T> later) {
        items.addAll(later.items);
    }
}
