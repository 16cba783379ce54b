package dev.riskset.engine;

import dev.riskset.Internal;
import java.io.Serializable;

/** The state of a statistic over some rows, which can take in the state over others. */
@Internal
public interface Mergeable<S extends Mergeable<S>> extends Serializable {
    /** Takes in the state of later rows, which must not be used again. */
    void merge(S later);
}
