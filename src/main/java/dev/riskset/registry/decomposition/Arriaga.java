package dev.riskset.registry.decomposition;

import dev.riskset.Internal;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.lifetable.AxRule;
import dev.riskset.registry.lifetable.LifeTableColumns;
import dev.riskset.registry.lifetable.RateTable;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The gap e₂ − e₁ between a population (2) and its reference (1), by age and cause (Arriaga, 1984). Both life tables start
 * with l = 1, and ′ marks the next interval.
 *
 * @param direct l₁(L₂/l₂ − L₁/l₁): the years gained within each interval
 * @param indirect T₂′(l₁/l₂ − l₁′/l₂′), or 0 in the open interval: the years that its extra survivors live later. This
 *     includes the interaction
 * @param byCause for each interval, the contribution of each cause and then that of all others
 */
@Internal
public record Arriaga(
        double ex, double referenceEx, double[] ages, double[] direct, double[] indirect, double[][] byCause)
        implements Serializable {
    /** Rates that agree to this share of their size have no difference to share out. */
    private static final double SAME_RATE = 1e-12;

    static Arriaga of(Mortality reference, Mortality other, AxRule rule) {
        RateTable first = reference.table(rule);
        RateTable second = other.table(rule);
        LifeTableColumns one = first.columns();
        LifeTableColumns two = second.columns();
        int size = reference.size();
        double[] direct = new double[size];
        double[] indirect = new double[size];
        double[][] byCause = new double[size][];
        for (int i = 0; i < size; i++) {
            direct[i] = one.lx(i) * (second.yearsPerEntrant(i) - first.yearsPerEntrant(i));
            // The same as T₂′(l₁/l₂ − l₁′/l₂′), but it holds also where l₂ has fallen to 0.
            indirect[i] = i == size - 1
                    ? 0
                    : one.lx(i) * (one.interval(i).qx() - two.interval(i).qx()) * two.ex(i + 1);
            byCause[i] = amongCauses(direct[i] + indirect[i], reference, other, i);
        }
        return new Arriaga(two.ex(0), one.ex(0), reference.ages(), direct, indirect, byCause);
    }

    /** A cause gets the contribution times its share of m₂ − m₁, which may be negative or above 1. */
    private static double[] amongCauses(double contribution, Mortality reference, Mortality other, int i) {
        int causes = reference.causes().size();
        double[] parts = new double[causes + 1];
        double gap = other.rate(i) - reference.rate(i);
        if (Math.abs(gap) > SAME_RATE * Math.max(other.rate(i), reference.rate(i))) {
            for (int cause = 0; cause < causes; cause++) {
                parts[cause] = contribution * (other.causeRate(cause, i) - reference.causeRate(cause, i)) / gap
                        + 0.0; // never −0
            }
        }
        parts[causes] = contribution - Vectors.sum(parts);
        return parts;
    }

    public double difference() {
        return ex - referenceEx;
    }

    public double contribution(int i) {
        return direct[i] + indirect[i];
    }

    /** A cause's contribution, summed over the ages. */
    public double ofCause(int cause) {
        return Arrays.stream(byCause).mapToDouble(parts -> parts[cause]).sum();
    }
}
