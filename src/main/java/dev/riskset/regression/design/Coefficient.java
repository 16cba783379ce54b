package dev.riskset.regression.design;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import java.io.Serializable;

/**
 * One of a model's parameters, as tables show it.
 *
 * @param level the outcome's level to which it belongs, in a model that has such; else {@link Key#ALL}
 * @param entry the entry of the formula that it comes from, or −1
 * @param term its term in the design, which is {@code age} for {@code (cure):age} and for {@code age:(spline1)} too
 * @param varies whether it multiplies that term by a function of time
 */
@Internal
public record Coefficient(String name, Key level, int entry, String term, boolean varies) implements Serializable {
    /** The name of term 0 in a model without an intercept, such as Cox's. Tables leave it out. */
    public static final String HIDDEN = "";

    /** One that is named as its term is. */
    public Coefficient(String name, Key level, int entry) {
        this(name, level, entry, name, false);
    }

    /** One that belongs to no covariate. */
    public static Coefficient of(String name) {
        return new Coefficient(name, Key.ALL, -1);
    }

    /** That of the same term in a further predictor. */
    public Coefficient within(String predictor) {
        return new Coefficient(predictor + ":" + name, level, entry, term, false);
    }

    /** That of the same term times a function of time, under the product's name. */
    public Coefficient varying(String product) {
        return new Coefficient(product, level, entry, term, true);
    }

    public boolean isCovariate() {
        return entry >= 0;
    }

    @Override
    public String toString() {
        return level.size() == 0 || level.get(0) == null ? name : name + " for level " + level;
    }
}
