package dev.riskset.curves.rank;

import dev.riskset.curves.productlimit.AtRisk;
import java.io.Serializable;

/**
 * The running estimates of all groups together, from which rank tests take their weights and scores. Each event time so
 * far has n at risk and d events.
 *
 * @param survival the Kaplan-Meier estimate Π(1 − d/n)
 * @param modifiedSurvival Prentice's Π(1 − d/(n + 1))
 * @param cumhaz the Nelson-Aalen estimate Σ d/n
 * @param events Σ d
 */
record Pooled(double survival, double modifiedSurvival, double cumhaz, double events) implements Serializable {
    static final Pooled START = new Pooled(1, 1, 0, 0);

    /** One time of a stratum of {@code size} rows, with n at risk and d events. */
    record Step(Pooled before, Pooled after, double n, double d, double size) {}

    Pooled step(double n, double d) {
        return d == 0 ? this : then(new Pooled((n - d) / n, (n + 1 - d) / (n + 1), d / n, d));
    }

    Pooled after(AtRisk sets) {
        Pooled pooled = this;
        for (int i = sets.first(); i < sets.end(); i++) {
            pooled = pooled.step(sets.atRisk()[i], sets.events()[i]);
        }
        return pooled;
    }

    Pooled then(Pooled later) {
        return new Pooled(
                survival * later.survival,
                modifiedSurvival * later.modifiedSurvival,
                cumhaz + later.cumhaz,
                events + later.events);
    }
}
