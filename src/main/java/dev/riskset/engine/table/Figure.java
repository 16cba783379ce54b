package dev.riskset.engine.table;

import dev.riskset.Internal;

/** A picture of a table: its name, such as {@code survival}, and a whole SVG document. */
@Internal
public record Figure(String name, String svg) {}
