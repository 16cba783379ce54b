package dev.riskset.regression.fit;

import dev.riskset.numeric.Maximum;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Says why a search found no ordinary maximum, in the terms of the model that was fitted. */
final class Divergence {
    private Divergence() {}

    /** Empty for a regular maximum. */
    static Optional<String> warning(Maximum maximum, List<Coefficient> coefficients, String model) {
        if (maximum.isRegular()) {
            return Optional.empty();
        }
        List<Coefficient> running =
                maximum.infinite().stream().map(coefficients::get).toList();
        String estimate =
                "the estimate of " + running.stream().map(Coefficient::toString).collect(Collectors.joining(", "));
        if (maximum.converged()) {
            return Optional.of(estimate + " is infinite in the " + model
                    + " model, and the number shown is only where the search stopped; " + cause(running));
        }
        String failure =
                "the " + model + " model did not converge, so its numbers are not estimates and have no errors; ";
        if (!running.isEmpty()) {
            return Optional.of(
                    failure + estimate + " was still running off, and is probably infinite; " + cause(running));
        }
        return Optional.of(failure
                + (maximum.stop() == Maximum.Stop.STALLED
                        ? "the likelihood is flat or at the edge of what the model allows"
                        : "the likelihood was still rising")
                + ", so the data may be too few for it");
    }

    /** Only a distribution of times has parameters that are neither a covariate's nor an intercept. */
    private static String cause(List<Coefficient> running) {
        if (running.stream().anyMatch(coefficient -> coefficient.name().equals("(cure)"))) {
            return "look for a survival curve that does not level off, since then the data show no cured share";
        }
        boolean shape = running.stream().noneMatch(Coefficient::isCovariate)
                && running.stream().anyMatch(coefficient -> !coefficient.name().equals(Design.INTERCEPT));
        return shape
                ? "look for too few distinct event times, a stretch of time without events, or a shape that this distribution cannot take"
                : "look for a level without events or with nothing else, a covariate that gives the outcome away, or too few events";
    }
}
