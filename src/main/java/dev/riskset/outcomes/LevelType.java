package dev.riskset.outcomes;

import dev.riskset.engine.input.Grouping;
import dev.riskset.outcomes.crosstab.Levels;
import java.util.Collection;
import org.apache.spark.sql.types.DataType;

/** The Spark type of a result column that holds levels. */
final class LevelType {
    private LevelType() {}

    /** A type that fits the levels of every {@code by} group. */
    static DataType of(Grouping column, Collection<Levels> groups) {
        return column.type(
                0, groups.stream().flatMap(levels -> levels.keys().stream()).toList());
    }
}
