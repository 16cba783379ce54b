package dev.riskset.io.read.binary;

import dev.riskset.Internal;
import java.util.Iterator;
import java.util.List;

/** The variables of a statistical package's file, and its rows as the text that spells them. A missing value is empty. */
@Internal
public record Records(List<String> names, Iterator<List<String>> rows) {}
