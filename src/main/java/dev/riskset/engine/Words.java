package dev.riskset.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** How values are spelt in names, messages and text files. */
@Internal
public final class Words {
    private Words() {}

    /** A number in full precision; a whole one without a decimal point. */
    public static String number(double x) {
        return x == Math.rint(x) && Math.abs(x) < 1e15 ? Long.toString((long) x) : Double.toString(x);
    }

    /** Any value; nothing for null. */
    public static String value(@Nullable Object value) {
        return value instanceof Double x ? number(x) : Objects.toString(value, "");
    }

    /** A text as options and cells are compared: each accent joined to its letter, and a no-break space as a space. */
    public static String normal(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > Byte.MAX_VALUE) {
                return Normalizer.normalize(text, Normalizer.Form.NFC)
                        .replace('\u00A0', ' ')
                        .replace('\u202F', ' ');
            }
        }
        return text;
    }

    /** An enum constant as users type it: {@code LOG_LOG} is {@code log-log}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A name in SQL, whatever characters it holds. */
    public static String backticked(String name) {
        return "`" + name.replace("`", "``") + "`";
    }

    /** "1 row", "1,200 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** The first few items and a count of the rest. */
    public static String some(Collection<?> items) {
        int shown = 8;
        String first = items.stream().limit(shown).map(Words::value).collect(Collectors.joining(", "));
        return items.size() > shown ? first + " and " + (items.size() - shown) + " more" : first;
    }

    /** The remedy for a misspelt name: the nearest known ones, or else a list. */
    public static String suggest(String typed, Collection<String> known) {
        ToIntFunction<String> distance = name -> slips(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
        int best = known.stream().mapToInt(distance).min().orElse(Integer.MAX_VALUE);
        if (best > Math.max(2, typed.length() / 3)) {
            return "choose from " + some(known);
        }
        return known.stream()
                .filter(name -> distance.applyAsInt(name) == best)
                .limit(3)
                .collect(Collectors.joining("' or '", "did you mean '", "'?"));
    }

    /** The fewest letters to add, drop, change or swap with their neighbour: the optimal string alignment distance. */
    private static int slips(String typed, String name) {
        int[] earlier = new int[name.length() + 1];
        int[] last = IntStream.rangeClosed(0, name.length()).toArray();
        for (int i = 1; i <= typed.length(); i++) {
            int[] row = new int[last.length];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int change = typed.charAt(i - 1) == name.charAt(j - 1) ? 0 : 1;
                row[j] = Math.min(last[j - 1] + change, Math.min(last[j], row[j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && typed.charAt(i - 1) == name.charAt(j - 2)
                        && typed.charAt(i - 2) == name.charAt(j - 1)) {
                    row[j] = Math.min(row[j], earlier[j - 2] + 1);
                }
            }
            earlier = last;
            last = row;
        }
        return last[name.length()];
    }

    /** The text of a resource beside a class. */
    public static String resource(Class<?> owner, String name) {
        try {
            return IOUtils.toString(requireNonNull(owner.getResource(name)), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The first line of an exception's message. */
    public static String firstLine(Throwable failure) {
        String message = failure.getMessage();
        return message == null
                ? failure.toString()
                : message.strip().lines().findFirst().orElse("");
    }
}
