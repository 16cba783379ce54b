package dev.riskset.regression;

import java.io.Serializable;

/** A group's fit together with the size of its data, both weighted. */
public record Fitted(Fit fit, double size, double events) implements Serializable {}
