package dev.riskset.engine.pass;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import java.util.List;
import java.util.function.Supplier;

/** The rows of one {@code by} group, as a model sees them: something to fold, again and again. */
public interface Passes {
    /** Makes one pass. */
    <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Block> add);

    /** Runs tasks that each make passes of their own. Where a pass is a Spark job, one job serves them all. */
    default <R> List<R> together(List<Supplier<R>> tasks) {
        return tasks.stream().map(Supplier::get).toList();
    }

    /** Passes over blocks in this JVM. */
    static Passes over(List<Block> blocks) {
        return new Passes() {
            @Override
            public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Block> add) {
                return Folds.add(blocks.iterator(), zero, add);
            }
        };
    }
}
