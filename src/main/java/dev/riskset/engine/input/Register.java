package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Settings;
import dev.riskset.engine.table.Notes;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A second input of any size whose rows all count, also if there are none: {@code where} and {@code by} are not about it. Its
 * warnings and refusals name its option.
 */
@Internal
public final class Register {
    private final Stage<?> stage;
    private final String name;
    private final Layout layout;

    public Register(Stage<?> stage, Option<Dataset<Row>> option) {
        this.stage = stage;
        name = option.name();
        layout = new Layout(stage.value(option), name, stage);
    }

    public Layout layout() {
        return layout;
    }

    /** The checked rows. No column can be asked for after this. */
    public Chunks<Block> blocks(Settings settings) {
        return Scan.blocks(layout, settings);
    }

    /** The first pass over those, which refuses impossible rows and warns of the ones left out. */
    public <S extends Mergeable<S>> S survey(Chunks<Block> blocks, Notes notes, Fn.Zero<S> zero, Fn.Add<S, Block> add) {
        Audit.Counted<S> counted = Audit.fold(blocks, zero, add);
        Notes own = new Notes();
        try {
            Audit.refuseImpossible(counted.tally(), stage.value(HasRows.ON_INVALID));
            layout.doubts(counted.tally()).forEach(own::warn);
            if (counted.tally().read() > 0) {
                Audit.judge(counted.tally(), own);
            } else {
                own.warn("there are no rows");
            }
        } catch (InputException refusal) {
            throw new InputException(name + ": " + refusal.getMessage(), refusal);
        }
        own.warnings().forEach(warning -> notes.warn(name + ": " + warning));
        return counted.state();
    }
}
