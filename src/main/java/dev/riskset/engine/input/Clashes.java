package dev.riskset.engine.input;

import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.FactorSlot;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.Fingerprints;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Packer;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.engine.pass.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Finds the fingerprints that two identifiers share, as two of ten million do once in 90 cohorts. It costs a pass and a shuffle. */
final class Clashes implements Mergeable<Clashes> {
    private final Set<Double> shared = new HashSet<>();

    /** Fingerprints under which all keys of an identifier differ. Its columns are a frame's, and it has so many rows. */
    static Fingerprints avoided(Layout layout, Dataset<Row> frame, List<Field> fields, long rows, Settings settings) {
        FactorSlot keys =
                new FactorSlot(IntStream.range(0, fields.size()).boxed().toList());
        Packer packer = new Packer(fields, List.of(), List.of(), List.of(keys), List.of(), Block.ABSENT);
        Chunks<Block> blocks = Scan.blocks(layout, frame, packer, Set.of(), settings);
        Fingerprints fingerprints = layout.fingerprints();
        while (true) {
            Set<Double> shared = among(blocks, fingerprints, rows);
            if (shared.isEmpty()) {
                return fingerprints;
            }
            fingerprints = fingerprints.avoiding(shared);
        }
    }

    private static Set<Double> among(Chunks<Block> blocks, Fingerprints fingerprints, long rows) {
        Chunks<Block> pairs = blocks.map(block -> {
            Key[] keys = block.factor(0).levels();
            return new Block(keys.length, new double[][] {
                Stream.of(keys).mapToDouble(fingerprints::of).toArray(),
                Stream.of(keys).mapToDouble(Fingerprints::witness).toArray()
            });
        });
        return Colocation.of(pairs, 0, 2L * Double.BYTES * rows).fold(Clashes::new, Clashes::add).shared;
    }

    private void add(Block pairs) {
        double[] ids = pairs.numbers(0);
        double[] witnesses = pairs.numbers(1);
        for (int i = 1; i < ids.length; i++) {
            if (ids[i] == ids[i - 1] && witnesses[i] != witnesses[i - 1]) {
                shared.add(ids[i]);
            }
        }
    }

    @Override
    public void merge(Clashes later) {
        shared.addAll(later.shared);
    }
}
