package dev.riskset.registry;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.lexis.Clock;
import dev.riskset.registry.lexis.LexisCells;
import dev.riskset.registry.lexis.LexisGrid;
import dev.riskset.registry.lexis.LexisSplit;
import dev.riskset.registry.lexis.Records;
import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;

/** Makes a Lexis grid from a stage's breaks, and runs the pass that splits the records over it. */
final class LexisPass {
    private LexisPass() {}

    static LexisGrid grid(Stage<?> stage, Records records, Optional<double[]> ages, Optional<double[]> followUp) {
        if (ages.isPresent() || stage.has(HasCalendarBreaks.COHORT_BREAKS)) {
            RecordsReader.requireBirth(records, "ages and cohorts");
        }
        return new LexisGrid(
                years(stage, HasCalendarBreaks.COHORT_BREAKS, records),
                years(stage, HasCalendarBreaks.PERIOD_BREAKS, records),
                LexisGrid.bands(ages),
                LexisGrid.bands(followUp));
    }

    private static Bands years(Stage<?> stage, Option<double[]> option, Records records) {
        Optional<double[]> years = stage.find(option);
        InputException.check(
                records.clock() == Clock.YEARS
                        || years.stream().flatMapToDouble(Arrays::stream).allMatch(year -> year == Math.rint(year)),
                option + " must be whole years when the records hold dates");
        return LexisGrid.bands(years);
    }

    /** The columns of {@link LexisGrid#calendarKey}. */
    static Shape calendarColumns(Stage<?> stage) {
        Shape cohort = stage.has(HasCalendarBreaks.COHORT_BREAKS) ? Shape.EMPTY.numbers("cohort") : Shape.EMPTY;
        return stage.has(HasCalendarBreaks.PERIOD_BREAKS) ? cohort.numbers("period") : cohort;
    }

    /** Makes the cohort's first pass, with cells for each level of {@code group}. */
    static SortedMap<Key, LexisCells> run(LexisSplit split, Cohort cohort, Fn<Block, Factor> group) {
        SortedMap<Key, LexisCells> cells = cohort.survey(
                        Keyed<LexisCells>::new, (state, rows) -> split.add(state, rows, group.apply(rows)))
                .sorted();
        long size = 0;
        for (LexisCells own : cells.values()) {
            own.finish(split.grid());
            size += own.size();
            LexisCells.checkSize(size);
        }
        if (cells.values().stream().anyMatch(LexisCells::beyondPopulation)) {
            cohort.notes().warn(PopulationReader.BEYOND);
        }
        return cells;
    }
}
