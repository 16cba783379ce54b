package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.TextStyle;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;

/**
 * A column of the input, or an expression over it.
 *
 * @param text as the user wrote it
 * @param alias its name inside {@link Columns}
 * @param detected for a column of a text file, what its cells look like
 * @param operands for an expression, the columns of a text file that it reads as numbers, dates or booleans
 */
@Internal
public record Source(
        String option, String text, String alias, DataType type, Optional<TextStyle> detected, List<Source> operands) {
    TextStyle style() {
        return detected.orElse(TextStyle.PLAIN);
    }

    boolean isText() {
        return type.typeName().matches("string.*|char.*|varchar.*");
    }

    boolean isWhole() {
        return type.typeName().matches("byte|short|integer|long");
    }

    boolean isBoolean() {
        return type.equals(DataTypes.BooleanType);
    }

    /** Whether Spark knows it as a date or timestamp. */
    public boolean isTemporal() {
        return type.typeName().matches("date|timestamp.*");
    }

    /** Whether it is known to hold dates. */
    public boolean holdsTime() {
        return isTemporal() || style().kind() == TextStyle.Kind.DATE;
    }

    /** Whether it holds numbers, so that as a covariate it is not categorical. */
    public boolean isNumeric() {
        return type instanceof NumericType || style().isNumeric();
    }

    /** Whether no value has been seen in it, so that it could be of any type. */
    public boolean isBlank() {
        return type.equals(DataTypes.NullType) || style().kind() == TextStyle.Kind.BLANK;
    }

    /** How messages refer to it. */
    public String describe() {
        return field(Field.Form.TEXTS, false).describe();
    }

    Field field(Field.Form form, boolean required) {
        return new Field(option, text, form, style(), required);
    }

    Column column() {
        return functions.col(alias);
    }
}
