package dev.riskset.regression.design;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import java.io.Serializable;
import org.apache.commons.lang3.StringUtils;

/**
 * One of a model's parameters, as tables show it.
 *
 * @param level the outcome's level to which it belongs, in a model that has such; else {@link Key#ALL}
 * @param entry the entry of the formula that it comes from, or −1
 */
@Internal
public record Coefficient(String name, Key level, int entry) implements Serializable {
    /** The name of term 0 in a model without an intercept, such as Cox's. Tables leave it out. */
    public static final String HIDDEN = "";

    /** One that belongs to no covariate. */
    public static Coefficient of(String name) {
        return new Coefficient(name, Key.ALL, -1);
    }

    /** Its term in the design. That is its name, less the prefix of a further predictor, as in {@code (cure):age}. */
    public String term() {
        return StringUtils.removeStart(name, "(cure):");
    }

    public boolean isCovariate() {
        return entry >= 0;
    }

    @Override
    public String toString() {
        return level.size() == 0 || level.get(0) == null ? name : name + " for level " + level;
    }
}
