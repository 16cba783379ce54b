package dev.riskset.benchmark;

import dev.riskset.engine.Words;
import dev.riskset.parametric.family.Distribution;
import java.util.List;

/** Runs the whole {@link FamilySweep}, and compares it with R's {@code survreg}. It is a check, and times nothing of ours. */
final class SweepCheck {
    private static final int SETS = 500;

    private SweepCheck() {}

    static void run(Arena arena) {
        FamilySweep sweep = FamilySweep.run(arena.spark(), SETS, 5000);
        sweep.outcomes()
                .forEach((family, sets) -> arena.note("%-26s %d fitted, %d converged, %d without a warning"
                        .formatted(
                                Words.label(family),
                                sets.size(),
                                sets.values().stream()
                                        .filter(FamilySweep.Outcome::converged)
                                        .count(),
                                sets.values().stream()
                                        .filter(FamilySweep.Outcome::regular)
                                        .count())));
        arena.note("faults: " + sweep.faults().size());
        sweep.faults().forEach(arena::note);
        RPeer.time(arena, "R survreg", "survreg", sweep.data()).ifPresent(r -> {
            List<Distribution> families = List.of(
                    Distribution.EXPONENTIAL, Distribution.WEIBULL, Distribution.LOGNORMAL, Distribution.LOGLOGISTIC);
            int compared = 0;
            double[] worst = new double[2];
            for (int at = 0; at < 4 * SETS; at++) {
                FamilySweep.Outcome ours =
                        sweep.outcomes().get(families.get(at % 4)).get(at / 4);
                double gap = ours.logLikelihood() - r.answer()[2 * at];
                if (ours.regular() && Math.abs(gap) > 1e-6) {
                    arena.note("set %d, %s: our log-likelihood less R's is %.3g"
                            .formatted(at / 4, families.get(at % 4), gap));
                } else if (ours.regular() && !Double.isNaN(gap)) {
                    compared++;
                    worst[0] = Math.max(worst[0], Math.abs(gap));
                    worst[1] = Math.max(worst[1], Math.abs(ours.slope() - r.answer()[2 * at + 1]));
                }
            }
            arena.note("%d fits agree with R's: log-likelihoods to %.1e, slopes to %.1e"
                    .formatted(compared, worst[0], worst[1]));
        });
    }
}
