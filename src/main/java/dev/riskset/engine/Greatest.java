package dev.riskset.engine;

import dev.riskset.Internal;

/** The greatest of some numbers. */
@Internal
public final class Greatest implements Mergeable<Greatest> {
    private double value = Double.NEGATIVE_INFINITY;

    public void add(double... numbers) {
        for (double number : numbers) {
            value = number > value ? number : value;
        }
    }

    public double value() {
        return value;
    }

    @Override
    public void merge(Greatest later) {
        add(later.value);
    }
}
