package dev.riskset.engine.pass;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.Sums;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The rows of one {@code by} group, as a model sees them: something to fold, again and again. */
@Internal
public interface Passes {
    /** Makes one pass. */
    <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Block> add);

    /**
     * Makes one pass with a shuffle. {@code emit} makes new rows of each block, with an identifier such as a cluster in slot
     * 0, and {@code add} gets all that share an identifier in one block.
     */
    <S extends Mergeable<S>> S foldByIdentifier(Fn<Block, Block> emit, Fn.Zero<S> zero, Fn.Add<S, Block> add);

    /** Runs tasks that each make passes of their own. Where a pass is a Spark job, one job serves them all. */
    default <R> List<R> together(List<Supplier<R>> tasks) {
        return tasks.stream().map(Supplier::get).toList();
    }

    /** Makes empty samples of these rows, so thin that those of all groups fit in the driver. */
    default Fn.Zero<Sample> samples() {
        return Sample::new;
    }

    /** The rows as they were packed, if the group is small and has been gathered here. */
    default Optional<Block> gathered() {
        return Optional.empty();
    }

    /** One pass for the weighted sum of a function of a column. */
    default double sum(int slot, int weight, Fn<Double, Double> function) {
        return fold(
                        () -> Sums.zeros(1),
                        (sum, rows) -> sum.add(
                                0,
                                Vectors.dot(
                                        rows.numbersOr(weight, 1),
                                        Arrays.stream(rows.numbers(slot))
                                                .map(function::apply)
                                                .toArray())))
                .get(0);
    }

    /** Passes over all of some blocks, whatever their groups. */
    static Passes over(Chunks<Block> blocks) {
        return new Lockstep(blocks, Block.ABSENT, Colocation.parts(0)).group(Key.ALL, Sample::new);
    }

    /** Passes over blocks in this JVM. */
    static Passes over(List<Block> blocks) {
        return new LocalPasses(blocks);
    }
}
