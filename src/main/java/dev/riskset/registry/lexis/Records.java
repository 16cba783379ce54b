package dev.riskset.registry.lexis;

import dev.riskset.Internal;
import java.io.Serializable;

/**
 * The slots of person records, with their checks. Only [start, end) is observed.
 *
 * @param exit infinite for somebody alive at {@code end}
 */
@Internal
public record Records(
        Clock clock, int birth, int origin, int entry, int exit, int event, int weight, double start, double end)
        implements Serializable {}
