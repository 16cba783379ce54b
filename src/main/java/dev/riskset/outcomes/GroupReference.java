package dev.riskset.outcomes;

import dev.riskset.engine.InputException;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.HasReference;
import java.util.Map;
import java.util.Optional;

/** The option {@code reference} where only {@code group} can have one. */
final class GroupReference {
    private GroupReference() {}

    /** The level that was given, if any. Any other column is refused. */
    static Optional<String> of(HasReference<?> stage, Grouping group) {
        return group.sources().stream().findFirst().map(Source::text).flatMap(column -> {
            Optional<String> level = stage.referenceOf(column);
            InputException.check(
                    stage.find(HasReference.REFERENCE).map(Map::size).orElse(0) == (level.isPresent() ? 1 : 0),
                    "reference may name only the column of group, as in " + column + "=level");
            return level;
        });
    }
}
