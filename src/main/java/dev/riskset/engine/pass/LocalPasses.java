package dev.riskset.engine.pass;

import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import java.util.List;
import java.util.Optional;

/** Passes over blocks in this JVM. */
record LocalPasses(List<Block> blocks) implements Passes {
    @Override
    public <S extends Mergeable<S>> S fold(Fn.Zero<S> zero, Fn.Add<S, Block> add) {
        return Folds.add(blocks.iterator(), zero, add);
    }

    @Override
    public <S extends Mergeable<S>> S foldByIdentifier(Fn<Block, Block> emit, Fn.Zero<S> zero, Fn.Add<S, Block> add) {
        return Folds.add(
                List.of(Block.concat(blocks.stream().map(emit).toList())).iterator(), zero, add);
    }

    @Override
    public Optional<Block> gathered() {
        return blocks.size() == 1 ? Optional.of(blocks.get(0)) : Optional.empty();
    }
}
