package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;

/**
 * Some event times with all the rows that are at risk at them: either a whole group, reached by passes, or one block.
 */
@Internal
public interface Stretch {
    EventTimes eventTimes();

    <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Spans> add);

    /** The event times of one block. */
    record Local(EventTimes eventTimes, Spans spans) implements Stretch {
        @Override
        public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Spans> add) {
            S state = zero.get();
            add.accept(state, spans);
            return state;
        }
    }
}
