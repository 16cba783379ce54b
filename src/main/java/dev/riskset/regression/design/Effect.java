package dev.riskset.regression.design;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The terms that one entry of a {@link Formula} makes: one for each combination of its categorical parts' levels, without
 * the reference levels. In a row at most one of them is not 0. So an entry with a spline makes an effect for each of its columns.
 *
 * @param entry its place in the formula
 * @param numbers the places of its numeric variables
 * @param bases for each of those, the function of it that is taken
 * @param factors those of its categorical variables
 * @param levels for each of those, the place of each level; the reference has −1
 * @param centre subtracted from its value, so that a large origin costs no digits
 */
@Internal
public record Effect(
        int entry,
        List<String> terms,
        int[] numbers,
        List<Basis> bases,
        int[] factors,
        List<Map<Key, Integer>> levels,
        double centre)
        implements Serializable {
    /** In {@link #termOfRows}: the row has a reference level, or one that the fit has not seen. */
    static final int REFERENCE = -1;

    static final int UNSEEN = -2;

    /** With more terms than this, adding each row to its own term beats multiplying by columns of zeros. */
    private static final int MOST_DENSE = 4;

    /** {@code levels} gives a variable's levels with the reference first. */
    static Effect of(Formula formula, int entry, List<Basis> bases, IntFunction<List<Key>> levels) {
        Iterator<Basis> basis = bases.iterator();
        List<Integer> parts = formula.entries().get(entry).parts();
        List<String> terms = List.of("");
        List<Map<Key, Integer>> places = new ArrayList<>();
        for (int part : parts) {
            Formula.Variable variable = formula.variables().get(part);
            List<String> labels;
            if (variable.categorical()) {
                List<Key> ordered = levels.apply(part);
                labels = ordered.stream()
                        .skip(1)
                        .map(level -> variable.name() + "=" + level)
                        .toList();
                places.add(IntStream.range(0, ordered.size())
                        .boxed()
                        .collect(Collectors.toMap(ordered::get, place -> place - 1)));
            } else {
                labels = List.of(basis.next().label(variable.name()));
            }
            List<String> earlier = terms;
            Design.checkSize((long) earlier.size() * labels.size());
            terms = labels.stream()
                    .flatMap(label -> earlier.stream().map(head -> head.isEmpty() ? label : head + ":" + label))
                    .toList();
        }
        IntPredicate categorical = part -> formula.variables().get(part).categorical();
        return new Effect(
                entry,
                terms,
                parts.stream()
                        .mapToInt(part -> part)
                        .filter(categorical.negate())
                        .toArray(),
                bases,
                parts.stream().mapToInt(part -> part).filter(categorical).toArray(),
                places,
                0);
    }

    /** Centred on the mean of these rows, if that is far from 0. Indicators are left alone, in case one runs off to infinity. */
    Effect centredOn(Formula formula, Block rows) {
        double[] values = values(formula, rows);
        boolean offOrigin = factors.length == 0
                && (Arrays.stream(values).allMatch(x -> x > 0)
                        || Arrays.stream(values).allMatch(x -> x < 0));
        return centredAt(offOrigin ? Arrays.stream(values).average().orElse(0) : 0);
    }

    Effect centredAt(double origin) {
        return new Effect(entry, terms, numbers, bases, factors, levels, origin);
    }

    public int size() {
        return terms.size();
    }

    public boolean isSparse() {
        return size() > MOST_DENSE;
    }

    /** Each row's product of the numeric parts, uncentred. The array may be the block's own. */
    public double[] values(Formula formula, Block rows) {
        double[] product = numbers.length == 0 ? rows.numbersOr(Block.ABSENT, 1) : part(formula, rows, 0);
        for (int k = 1; k < numbers.length; k++) {
            double[] left = product;
            double[] right = part(formula, rows, k);
            product = new double[rows.size()];
            Arrays.setAll(product, i -> left[i] * right[i]);
        }
        return product;
    }

    private double[] part(Formula formula, Block rows, int k) {
        return bases.get(k).values(rows.numbers(formula.slots()[numbers[k]]));
    }

    /** The term that each row's levels select. Empty if there is no categorical part. */
    public int[] termOfRows(Formula formula, Block rows) {
        int[] term = new int[factors.length == 0 ? 0 : rows.size()];
        int stride = 1;
        for (int k = 0; k < factors.length; k++) {
            Factor factor = rows.factor(formula.slots()[factors[k]]);
            Map<Key, Integer> known = levels.get(k);
            int[] places = factor.lookUp(level -> known.getOrDefault(level, UNSEEN));
            for (int i = 0; i < term.length; i++) {
                int place = places[factor.codes()[i]];
                term[i] = place < 0 || term[i] < 0 ? Math.min(place, term[i]) : term[i] + stride * place;
            }
            stride *= known.size() - 1;
        }
        return term;
    }
}
