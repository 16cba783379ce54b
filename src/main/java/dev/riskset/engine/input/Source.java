package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.expression.Expression;
import dev.riskset.engine.expression.Operand;
import dev.riskset.engine.text.TextStyle;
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
 * @param expression unless it is a bare column
 */
@Internal
public record Source(
        String option,
        String text,
        String alias,
        DataType type,
        Optional<TextStyle> detected,
        Optional<Expression> expression) {
    /** What is advised where an empty cell leaves a condition untold. */
    static final String IF_EMPTY =
            "if an empty cell there means no, write <=> in place of =, or put <=> true after the bracketed condition";

    TextStyle style() {
        return detected.orElse(TextStyle.PLAIN);
    }

    public boolean isText() {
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
        return isTemporal() || style().isDated();
    }

    /** Whether it holds numbers, so that as a covariate it is not categorical. */
    public boolean isNumeric() {
        return type instanceof NumericType || style().isNumeric();
    }

    /** Whether no value has been seen in it, so that it could be of any type. */
    public boolean isBlank() {
        return type.equals(DataTypes.NullType) || style().kind() == TextStyle.Kind.BLANK;
    }

    /** The columns that it adds or multiplies, if it does nothing else, as a formula of R would. */
    public List<String> formulaColumns() {
        return expression.map(Expression::formulaColumns).orElse(List.of());
    }

    /** Whether a cell with this text would have no value. */
    public boolean isAbsent(String cell) {
        return style().isAbsent(cell);
    }

    /** How messages refer to it. */
    public String describe() {
        return field(Field.Form.TEXTS, false).describe();
    }

    Field field(Field.Form form, boolean required) {
        return new Field(option, text, form, style(), required, expression.isPresent() && isBoolean() ? IF_EMPTY : "");
    }

    Source named(String name) {
        return new Source(option, name, alias, type, detected, expression);
    }

    Source spelt(TextStyle style) {
        return new Source(option, text, alias, type, Optional.of(style), expression);
    }

    Operand operand() {
        return new Operand(text, alias, type, detected);
    }

    /** The input's columns that it reads. */
    List<Operand> operands() {
        return expression.map(Expression::operands).orElse(List.of(operand()));
    }

    Column column() {
        return functions.col(alias);
    }
}
