package dev.riskset.registry;

import dev.riskset.engine.option.Stage;

/** The options that bring in a survey of ill health, for healthy life expectancy. */
public interface HasHealth<S> extends Stage<S> {}
