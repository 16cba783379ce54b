package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.text.TextStyle;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Makes a block's categorical column from the combinations of one or more fields.
 *
 * @param orders for some of those fields, their levels in order
 * @param recurring whether its levels recur from block to block, as ids do not, so that blocks should share them
 */
@Internal
public record FactorSlot(List<Integer> fields, Map<Integer, List<String>> orders, boolean recurring)
        implements Serializable {
    public FactorSlot(List<Integer> fields) {
        this(fields, Map.of(), false);
    }

    /** The column. Rows without a required value are rejected. */
    public Factor read(List<Field> sources, Object[] cells, Rejections rejections) {
        Factor read = fields.stream()
                .map(field -> checked(
                        sources.get(field),
                        ranked(sources, field, levels(sources.get(field), cells[field]), rejections),
                        rejections))
                .reduce(Factor::cross)
                .orElseThrow();
        return recurring ? read.withSharedLevels() : read;
    }

    private Factor ranked(List<Field> sources, int field, Factor factor, Rejections rejections) {
        List<String> order = orders.get(field);
        if (order == null) {
            return factor;
        }
        Factor ranked = new Factor(
                factor.codes(),
                Stream.of(factor.levels()).map(level -> level.rankedIn(order)).toArray(Key[]::new));
        Reason unlisted = new Reason(
                Reason.Severity.NOTED,
                "a level of " + sources.get(field).describe() + " that order does not list",
                "it comes after those listed; add it in its place");
        for (int i = 0; i < ranked.codes().length; i++) {
            Key level = ranked.at(i);
            if (!level.isRanked() && level.get(0) != null) {
                rejections.reject(i, unlisted, () -> "'" + level + "'");
            }
        }
        return ranked;
    }

    private static Factor levels(Field source, Object cells) {
        return switch (source.form()) {
            case WHOLES -> Factor.of((long[]) cells, x -> new Key(x == Field.NULL ? null : (Object) x));
            case BOOLEANS -> Factor.of((long[]) cells, x -> new Key(x == Field.NULL ? null : (Object) (x != 0)));
            case NUMBERS -> Factor.ofNumbers((double[]) cells);
            case TEXTS -> textLevels((String[]) cells, source.style());
        };
    }

    private static Factor textLevels(String[] texts, TextStyle style) {
        Map<String, Integer> spellings = new HashMap<>();
        Map<Key, Integer> levels = new LinkedHashMap<>();
        int[] codes = new int[texts.length];
        for (int i = 0; i < texts.length; i++) {
            Integer code = spellings.get(texts[i]);
            if (code == null) {
                code = levels.computeIfAbsent(new Key(style.level(texts[i])), unseen -> levels.size());
                spellings.put(texts[i], code);
            }
            codes[i] = code;
        }
        return new Factor(codes, levels.keySet().toArray(Key[]::new));
    }

    private static Factor checked(Field source, Factor factor, Rejections rejections) {
        int missing = source.required() ? Arrays.asList(factor.levels()).indexOf(new Key((Object) null)) : -1;
        Reason reason = source.missing();
        for (int i = 0; missing >= 0 && i < factor.codes().length; i++) {
            if (factor.codes()[i] == missing) {
                rejections.reject(i, reason, () -> "");
            }
        }
        return factor;
    }
}
