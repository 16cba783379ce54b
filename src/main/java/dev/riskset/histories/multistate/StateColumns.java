package dev.riskset.histories.multistate;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.text.TextStyle;
import java.io.Serializable;

/**
 * The slots of a history's rows. {@link Biographies} fills in the entry and the event, {@code last} and {@code pair}.
 *
 * @param id absent if each row is a person
 * @param name the ids as they were written; absent unless a fault needs them
 * @param from absent if it follows from the earlier rows
 * @param rejected 1 in a row that was left out when it was read
 * @param last 1 in each person's last row
 * @param pair a factor whose keys are a row's state and the one that it leads to, which may be the same
 */
@Internal
public record StateColumns(
        int by, int id, int name, int from, int to, FollowUp followUp, int rejected, int last, int pair)
        implements Serializable {
    private static final TextStyle NUMBERS = TextStyle.PLAIN.as(TextStyle.Kind.NUMBER);

    /** A level as a state, whatever the type of its column: the text 1 is the number 1. */
    public static Key state(Key level) {
        String label = level.toString();
        Object number = NUMBERS.level(label);
        return new Key(
                number instanceof Long
                                || (number instanceof Double
                                        && Words.value(number).equals(label))
                        ? number
                        : label);
    }

    /** Whether a level is no state, but stands for no transition. */
    public static boolean isCensored(Key level, String censored) {
        return level.get(0) == null || level.is(censored) || state(level).is(censored);
    }

    /** The same with the ids as written in a further factor. */
    public StateColumns named(int slot) {
        return new StateColumns(by, id, slot, from, to, followUp, rejected, last, slot + 1);
    }

    /** Each row's group, followed by its pair of states. */
    public Factor pairsByGroup(Block rows) {
        return by == Block.ABSENT ? rows.factor(pair) : rows.factor(by).cross(rows.factor(pair));
    }
}
