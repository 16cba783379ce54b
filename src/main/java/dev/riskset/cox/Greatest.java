package dev.riskset.cox;

import dev.riskset.engine.Mergeable;

/** The greatest of some numbers. */
final class Greatest implements Mergeable<Greatest> {
    private double value = Double.NEGATIVE_INFINITY;

    void add(double... numbers) {
        for (double number : numbers) {
            value = number > value ? number : value;
        }
    }

    double value() {
        return value;
    }

    @Override
    public void merge(Greatest later) {
        add(later.value);
    }
}
