package dev.riskset.engine.expression;

import dev.riskset.Internal;
import dev.riskset.engine.text.TextStyle;
import java.util.Optional;
import org.apache.spark.sql.types.DataType;

/**
 * A column that an expression may name.
 *
 * @param sql its name on the {@link Workbench}
 * @param detected for a column of a text file, what its cells look like
 */
@Internal
public record Operand(String name, String sql, DataType type, Optional<TextStyle> detected) {}
