package dev.riskset.regression.design;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Features;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.regression.CovariateList;
import dev.riskset.regression.HasCovariates;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * The covariates of a model as the user listed them, and where a block holds them.
 *
 * @param entries each a variable, or an interaction of several
 * @param slots the slot of each variable
 * @param offset the slot of the offset
 */
@Internal
public record Formula(List<Variable> variables, List<Entry> entries, int[] slots, int offset) implements Serializable {
    /**
     * A column or expression.
     *
     * @param counted if above 0, its levels are 1 to that, and none is a reference
     * @param feature whether it is an element of the feature vector; those come last
     */
    public record Variable(
            String name, boolean categorical, @Nullable String reference, int counted, boolean feature)
            implements Serializable {
        public Variable(String name, boolean categorical, @Nullable String reference) {
            this(name, categorical, reference, 0, false);
        }
    }

    /** An item of {@code covariates}: the product of some variables, given by their place. */
    public record Entry(String name, List<Integer> parts) implements Serializable {}

    /** Asks the cohort for the columns of {@link dev.riskset.regression.HasCovariates}. {@code reference} may also name these other columns. */
    public static Formula of(Cohort cohort, String... others) {
        Stage<?> stage = cohort.stage();
        Layout layout = cohort.layout();
        Map<String, String> references = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        references.putAll(stage.find(HasReference.REFERENCE).orElse(Map.of()));
        Set<String> declared = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        declared.addAll(stage.value(HasCovariates.CATEGORICAL));
        CovariateList listed = new CovariateList(stage, layout);
        cohort.doubt(listed.doubts());
        List<String> names = listed.variables();
        List<Variable> variables = new ArrayList<>();
        int[] slots = new int[names.size()];
        for (String name : names) {
            Source source = listed.resolve(name);
            String written = listed.written(name);
            boolean isDeclared =
                    Stream.of(name, written).filter(declared::remove).count() > 0;
            Variable variable = new Variable(
                    name,
                    isDeclared || !source.isNumeric(),
                    references.containsKey(name) ? references.remove(name) : references.remove(written));
            InputException.check(
                    variable.categorical || variable.reference == null,
                    "reference: '" + name + "' is numeric; list it in categorical too");
            InputException.check(
                    !source.holdsTime() || isDeclared,
                    "covariates: '" + name + "' holds dates; turn it into a number, as in year(" + name
                            + "), or list it in categorical");
            slots[variables.size()] = slot(layout, source, variable);
            if (variable.categorical && !isDeclared && source.isText()) {
                NumeralLevels.refuse(cohort, source, slots[variables.size()]);
            }
            variables.add(variable);
        }

        Stream.of(others).forEach(references::remove);
        refuseStrays(HasCovariates.CATEGORICAL, declared, names);
        refuseStrays(HasReference.REFERENCE, references.keySet(), names);
        List<Entry> entries = listed.entries().stream()
                .map(item -> new Entry(
                        item.name(),
                        item.variables().stream().map(names::indexOf).toList()))
                .toList();
        Formula formula =
                new Formula(List.copyOf(variables), entries, slots, cohort.number(HasCovariates.OFFSET, Domain.FINITE));
        return stage.has(HasCovariates.FEATURES) ? formula.with(features(layout, stage)) : formula;
    }

    private static Features features(Layout layout, Stage<?> stage) {
        return new Features(layout, HasCovariates.FEATURES.name(), stage.value(HasCovariates.FEATURES));
    }

    private Formula with(Features features) {
        List<String> names = features.names();
        Design.checkSize(names.size());
        List<Variable> all = new ArrayList<>(variables);
        List<Entry> allEntries = new ArrayList<>(entries);
        for (String name : names) {
            allEntries.add(new Entry(name, List.of(all.size())));
            all.add(new Variable(name, false, null, 0, true));
        }
        return new Formula(all, allEntries, ArrayUtils.addAll(slots, features.slots(names.size())), offset);
    }

    public Formula withOffset(int slot) {
        return new Formula(variables, entries, slots, slot);
    }

    /** Each entry apart for each of the levels 1 to {@code count} of the factor in a slot. */
    public Formula within(String name, int slot, int count) {
        return new Formula(
                Stream.concat(variables.stream(), Stream.of(new Variable(name, true, null, count, false)))
                        .toList(),
                entries.stream()
                        .map(entry -> new Entry(
                                entry.name,
                                Stream.concat(entry.parts.stream(), Stream.of(variables.size()))
                                        .toList()))
                        .toList(),
                IntStream.concat(Arrays.stream(slots), IntStream.of(slot)).toArray(),
                offset);
    }

    /** The same covariates in other rows, such as those to be scored. */
    public Formula in(Layout layout, Stage<?> stage) {
        CovariateList written = new CovariateList(stage, layout);
        int[] listed = variables.stream()
                .filter(variable -> !variable.feature)
                .mapToInt(variable -> slot(layout, written.resolve(variable.name), variable))
                .toArray();
        int[] newSlots = listed.length == variables.size()
                ? listed
                : ArrayUtils.addAll(listed, features(layout, stage).slots(variables.size() - listed.length));
        int newOffset = stage.find(HasCovariates.OFFSET)
                .map(text -> layout.number(layout.resolve("offset", text), Domain.FINITE, true))
                .orElse(Block.ABSENT);
        return new Formula(variables, entries, newSlots, newOffset);
    }

    private static int slot(Layout layout, Source source, Variable variable) {
        return variable.categorical
                ? layout.factor(List.of(source), true).slot()
                : layout.number(source, Domain.FINITE, true);
    }

    private static void refuseStrays(Option<?> option, Set<String> strays, List<String> names) {
        for (String stray : strays) {
            InputException.check(!names.isEmpty(), option + " names '" + stray + "', but there are no covariates");
            throw new InputException(
                    option + ": '" + stray + "' is not among the covariates; " + Words.suggest(stray, names));
        }
    }
}
