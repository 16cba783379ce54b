package dev.riskset.outcomes.description;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import java.io.Serializable;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The weight of each level of a variable. A level's share p is of the rows with a value, and NaN if there are none. */
@Internal
public record Shares(SortedMap<Key, Double> weights, double n, double missing) implements Serializable {
    private static final Key MISSING = new Key((Object) null);

    /** From sums in which missing is a level. */
    static Shares of(Keyed<Sums> sums) {
        SortedMap<Key, Double> weights = new TreeMap<>();
        double missing = 0;
        for (Map.Entry<Key, Sums> level : sums.states().entrySet()) {
            if (level.getKey().equals(MISSING)) {
                missing = level.getValue().get(0);
            } else {
                weights.put(level.getKey(), level.getValue().get(0));
            }
        }
        return new Shares(
                weights, weights.values().stream().mapToDouble(weight -> weight).sum(), missing);
    }

    /** The number of levels in such sums. */
    static int levels(Keyed<Sums> sums) {
        return sums.states().size() - (sums.states().containsKey(MISSING) ? 1 : 0);
    }

    public double weight(Key level) {
        return weights.getOrDefault(level, 0.0);
    }

    public double share(Key level) {
        return weight(level) / n;
    }

    /** (p − p₀)/√((p(1 − p) + p₀(1 − p₀))/2): Austin (2009). */
    double standardizedDifference(Shares reference, Key level) {
        double p = share(level);
        double p0 = reference.share(level);
        double variance = (p * (1 - p) + p0 * (1 - p0)) / 2;
        return variance > 0 ? (p - p0) / Math.sqrt(variance) : Double.NaN;
    }

    /**
     * The Mahalanobis distance of Yang and Dalton (2012), in the closed form √(c/(1 − c/4)) with c = Σ2(p − p₀)²/(p + p₀). The
     * divisor is summed as Σ2pp₀/(p + p₀), which cancels no digits and is exactly 0 if the groups share no level.
     */
    double distance(Shares reference) {
        SortedSet<Key> levels = new TreeSet<>(weights.keySet());
        levels.addAll(reference.weights.keySet());
        double c = 0;
        double overlap = 0;
        for (Key level : levels) {
            double p = share(level);
            double p0 = reference.share(level);
            c += 2 * (p - p0) * (p - p0) / (p + p0);
            overlap += 2 * p * p0 / (p + p0);
        }
        return overlap > 0 ? Math.sqrt(c / overlap) : Double.NaN;
    }
}
