package dev.riskset.registry;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.text.AgeBand;
import dev.riskset.engine.text.Domain;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column of ages or age labels.
 *
 * @param slot of each row's first age
 * @param labels the slot of its labels; absent if the column holds numbers
 */
record AgeColumn(String name, int slot, int labels) implements Serializable {
    /** A closed band that reaches this age is as good as open. */
    static final double NOBODY_OLDER = 110;

    private static final String TOPIC = "age labels";

    static AgeColumn of(Layout layout, Source source, String name) {
        return of(layout, source, name, Domain.AGE, true);
    }

    /** The same where some ages may be unknown. */
    static AgeColumn of(Layout layout, Source source, String name, Domain domain, boolean required) {
        return new AgeColumn(
                name,
                layout.number(source, domain, required),
                source.isText() ? layout.factor(List.of(source), false).slot() : Block.ABSENT);
    }

    /** The same for a cohort, whose first pass records the labels of each group before any is left out for its age. */
    static AgeColumn of(Cohort cohort, Option<String> option, Fn<Block, Factor> group) {
        Source source = cohort.source(option);
        AgeColumn column = of(cohort.layout(), source, source.describe());
        cohort.layout().add((rows, rejections) -> {
            Factor keys = group.apply(rows).cross(column.labelsIn(rows));
            BitSet codes = new BitSet();
            IntStream.range(0, rows.size()).filter(rejections::keeps).forEach(i -> codes.set(keys.codes()[i]));
            codes.stream().forEach(code -> rejections.saw(TOPIC, keys.levels()[code]));
        });
        return column;
    }

    /**
     * Each row's age label. Fractional ages are too many to list, so they all get the label −1, which stands for no
     * band.
     */
    Factor labelsIn(Block rows) {
        if (labels == Block.ABSENT) {
            return Factor.ofNumbers(Arrays.stream(rows.numbers(slot))
                    .map(age -> age == Math.rint(age) ? age : -1)
                    .toArray());
        }
        Factor written = rows.factor(labels);
        int[] codes = written.lookUp(label -> label.get(0) instanceof Double ? -1 : 0);
        return Factor.of(
                Arrays.stream(written.codes())
                        .mapToLong(code -> codes[code] < 0 ? -1 : code)
                        .toArray(),
                code -> code < 0 ? new Key(-1L) : written.levels()[(int) code]);
    }

    /** The bands in some rows. */
    AgeBands bands(Block rows) {
        return bands(Stream.of(labelsIn(rows).levels()));
    }

    /** After a cohort's first pass: the bands of each group. */
    SortedMap<Key, AgeBands> byGroup(Cohort cohort) {
        Map<Key, Set<Key>> labelled = cohort.notes().rows().seen(TOPIC).stream()
                .collect(Collectors.groupingBy(
                        key -> key.slice(0, key.size() - 1), Collectors.mapping(AgeColumn::label, Collectors.toSet())));
        Map<Set<Key>, AgeBands> alike = new HashMap<>();
        return Maps.mapValues(labelled, own -> alike.computeIfAbsent(own, first -> bands(own.stream())));
    }

    /** After a cohort's first pass: the bands of all groups together. */
    AgeBands all(Cohort cohort) {
        return bands(
                cohort.notes().rows().seen(TOPIC).stream().map(AgeColumn::label).distinct());
    }

    private static Key label(Key key) {
        return key.slice(key.size() - 1, key.size());
    }

    /** The bands with these labels from {@link #labelsIn}. */
    AgeBands bands(Stream<Key> levels) {
        List<String> texts = levels.map(Key::toString).toList();
        List<AgeBand> bands =
                texts.stream().flatMap(text -> AgeBand.parse(text).stream()).toList();
        boolean exact = texts.contains("-1");
        return new AgeBands(
                name,
                bands.stream()
                        .filter(band -> !exact || band.form() != AgeBand.Form.NUMBER)
                        .toList());
    }
}
