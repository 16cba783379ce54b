package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import java.io.Serializable;

/** Two tests of a model's counts against the observed ones. {@link Discrepancy} gives each count's term. */
@Internal
public record FitTests(ChiSquare pearson, ChiSquare deviance) implements Serializable {}
