package dev.riskset.cox.fit;

import dev.riskset.cox.layout.SharedLayout;
import dev.riskset.engine.pass.Passes;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.firth.Firth;
import dev.riskset.regression.fit.Landscape;
import java.io.Serializable;

/**
 * The {@link PartialLikelihood} of one design as an objective for further searches, with or without Firth's penalty.
 *
 * @param events the total weight of the events
 */
record CoxLandscape(PartialLikelihood likelihood, Design design, double events) implements Serializable {
    /** For a fit that estimated these terms. */
    Landscape of(int[] free, boolean firth) {
        Landscape landscape = Landscape.ofSlopes(design, free, group -> {
            Passes passes = likelihood.layout().arrange(group);
            CoxFitter.Terms terms = new CoxFitter.Terms(free, terms(passes).units());
            return () -> firth ? firth(passes, terms) : new CoxSearch(likelihood, passes, design, terms);
        });
        return likelihood.layout() instanceof SharedLayout shared
                ? landscape.carrying(2L * shared.eventTimes().size() * design.size())
                : landscape;
    }

    CoxFitter.Terms terms(Passes passes) {
        return CoxFitter.terms(design, likelihood, passes, events);
    }

    Firth firth(Passes passes, CoxFitter.Terms terms) {
        CoxSearch search = new CoxSearch(likelihood, passes, design, terms);
        return new Firth(
                search,
                (point, inverse) -> new FirthTraces(search.likelihood(), design, terms).at(passes, point, inverse),
                terms.free());
    }
}
