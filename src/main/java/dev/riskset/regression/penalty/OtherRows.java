package dev.riskset.regression.penalty;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.pass.Passes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Passes over the rows that are not in one fold. The rows keep their order. */
record OtherRows(Passes all, int slot, Key level) implements Passes {
    @Override
    public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Block> add) {
        Fn<Block, Block> others = others(slot, level);
        return all.fold(zero, (state, rows) -> {
            Block kept = others.apply(rows);
            if (kept.size() > 0) {
                add.accept(state, kept);
            }
        });
    }

    @Override
    public <S extends Mergeable<S>> S foldByIdentifier(Fn<Block, Block> emit, Fn.Zero<S> zero, Fn.Add<S, Block> add) {
        Fn<Block, Block> others = others(slot, level);
        return all.foldByIdentifier(rows -> emit.apply(others.apply(rows)), zero, add);
    }

    @Override
    public <R> List<R> together(List<Supplier<R>> tasks) {
        return all.together(tasks);
    }

    private static Fn<Block, Block> others(int slot, Key level) {
        return rows -> {
            int[] codes = rows.factor(slot).codes();
            int left = Arrays.asList(rows.factor(slot).levels()).indexOf(level);
            return rows.select(IntStream.range(0, codes.length)
                    .filter(i -> codes[i] != left)
                    .toArray());
        };
    }
}
