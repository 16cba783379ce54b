package dev.riskset.histories.episode;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.Key;
import java.io.Serializable;

/**
 * An id as it is written. A whole number in its plainest spelling is held as a number, whatever the type of its column,
 * and any other id as text. So 7 is '7', and neither is '007'.
 *
 * @param text empty for a number
 */
@Internal
public record PersonId(long number, String text) implements Comparable<PersonId>, Serializable {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** That of a level which is not missing. */
    public static PersonId of(Key level) {
        if (level.get(0) instanceof Long number) {
            return new PersonId(number, "");
        }
        String text = Words.value(level.get(0));
        long number = wrappingNumber(text);
        return number != Field.NULL && Long.toString(number).equals(text)
                ? new PersonId(number, "")
                : new PersonId(0, text);
    }

    /** Unlike {@code Long.parseLong}, it costs no exception for each id that is no number. */
    private static long wrappingNumber(String text) {
        boolean negative = text.startsWith("-");
        long number = 0;
        for (int i = negative ? 1 : 0; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return Field.NULL;
            }
            number = 10 * number + digit;
        }
        return negative ? -number : number;
    }

    /** Which of so many buckets holds this person's rows and records, with those of others. */
    public int bucket(int buckets) {
        long mixed = (number + text.hashCode()) * GOLDEN_RATIO;
        long hash = ((mixed ^ (mixed >>> 32)) * GOLDEN_RATIO) >>> 32;
        return (int) ((hash * buckets) >>> 32);
    }

    /** Numbers come first. */
    @Override
    public int compareTo(PersonId other) {
        int byText = text.compareTo(other.text);
        return byText != 0 ? byText : Long.compare(number, other.number);
    }

    @Override
    public String toString() {
        return text.isEmpty() ? Long.toString(number) : text;
    }
}
