package dev.riskset.regression.design;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The covariates of a model as the user listed them, and where a block holds them.
 *
 * @param entries each a variable, or an interaction of several
 * @param slots the slot of each variable
 * @param offset the slot of the offset
 * @param inputs the columns of the input that are to be set to chosen values after the fit
 */
@Internal
public record Formula(List<Variable> variables, List<Entry> entries, int[] slots, int offset, List<Input> inputs)
        implements Serializable {
    public Formula(List<Variable> variables, List<Entry> entries, int[] slots, int offset) {
        this(variables, entries, slots, offset, List.of());
    }

    /** A column of the input, and its slot: that of a factor if it is categorical, and else that of a number. */
    public record Input(String name, boolean categorical, int slot) implements Serializable {}

    /**
     * A column or expression. Its components are part of the saved format.
     *
     * @param counted if above 0, its levels are 1 to that, and none is a reference
     * @param feature whether it is an element of the feature vector; those come last
     * @param spline if it enters as one. The same column may also be a variable without it
     */
    public record Variable(
            String name,
            boolean categorical,
            @Nullable String reference,
            int counted,
            boolean feature,
            @Nullable Spline spline)
            implements Serializable {
        public Variable(String name, boolean categorical, @Nullable String reference, int counted, boolean feature) {
            this(name, categorical, reference, counted, feature, null);
        }

        public Variable(String name, boolean categorical, @Nullable String reference) {
            this(name, categorical, reference, 0, false);
        }
    }

    /**
     * An item of {@code covariates}: the product of some variables, given by their place. Its components are part of
     * the saved format.
     */
    public record Entry(String name, List<Integer> parts) implements Serializable {}

    public Formula withOffset(int slot) {
        return new Formula(variables, entries, slots, slot, inputs);
    }

    public Formula withInputs(List<Input> columns) {
        return new Formula(variables, entries, slots, offset, columns);
    }

    /** The places of the variables that enter as splines. */
    public List<Integer> splines() {
        return IntStream.range(0, variables.size())
                .filter(v -> variables.get(v).spline != null)
                .boxed()
                .toList();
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
                offset,
                inputs);
    }
}
