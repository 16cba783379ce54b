package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Key;
import java.io.Serializable;
import java.util.Map;
import java.util.SortedMap;

/** Further passes over each {@code by} group, after its fit. */
@Internal
public interface Revisits {
    /** Does work on the groups that have an argument, such as an earlier fit. It may run in an executor. */
    <A extends Serializable, R extends Serializable> SortedMap<Key, R> revisit(
            Map<Key, A> arguments, Fn.Two<A, Passes, R> work);
}
