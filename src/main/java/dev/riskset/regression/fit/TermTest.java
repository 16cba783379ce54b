package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.regression.design.Design;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** The tests for dropping one entry of the formula from a fit. */
@Internal
public record TermTest(String entry, ChiSquare likelihoodRatio, ChiSquare wald) implements Serializable {
    /** For each entry. The smaller models share their passes. */
    public static List<TermTest> of(Fitter fitter, Fit fit) {
        return of(fit, entry -> fit.against(fitter.fit(fit.design().without(entry))), fitter::together);
    }

    /** The same with each entry's own likelihood-ratio test. */
    static List<TermTest> of(
            Fit fit,
            IntFunction<ChiSquare> likelihoodRatio,
            Function<List<Supplier<TermTest>>, List<TermTest>> together) {
        Design design = fit.design();
        return together.apply(design.entries().stream()
                .<Supplier<TermTest>>map(entry -> () -> new TermTest(
                        design.formula().entries().get(entry).name(),
                        likelihoodRatio.apply(entry),
                        fit.estimates().wald(coefficient -> coefficient.entry() == entry)))
                .toList());
    }
}
