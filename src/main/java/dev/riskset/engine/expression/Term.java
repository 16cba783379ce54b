package dev.riskset.engine.expression;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * A translated part of an expression.
 *
 * @param name what messages call it
 * @param column the input's column, if it is one that has not been read yet
 * @param cells the columns in it, each as it is read, in SQL
 */
record Term(
        String sql, DataType type, String name, Optional<Operand> column, List<Finding> findings, List<String> cells) {
    /** Of what Spark cannot type by itself, such as a lambda's variable. */
    static final DataType UNKNOWN = DataTypes.BinaryType;

    static Term of(Operand column) {
        return new Term(column.sql(), column.type(), column.name(), Optional.of(column), List.of(), List.of());
    }

    /** One that is computed from others, and has their findings. */
    static Term of(String sql, DataType type, String name, List<Term> parts) {
        return new Term(
                sql,
                type,
                name,
                Optional.empty(),
                parts.stream()
                        .flatMap(part -> part.findings.stream())
                        .distinct()
                        .toList(),
                parts.stream().flatMap(part -> part.cells.stream()).distinct().toList());
    }

    static boolean isText(DataType type) {
        return type.typeName().matches("string.*|char.*|varchar.*");
    }

    boolean isText() {
        return isText(type);
    }

    boolean isWhole() {
        return type.typeName().matches("byte|short|integer|long");
    }

    boolean is(DataType other) {
        return type.equals(other);
    }

    /** The same value in another form; {@code %1$s} stands for this one. */
    Term wrapped(String format, DataType newType) {
        return as(String.format(Locale.ROOT, format, sql), newType);
    }

    Term as(String newSql, DataType newType) {
        return new Term(
                newSql, newType, name, Optional.empty(), findings, column.isPresent() ? List.of(newSql) : cells);
    }

    Term with(Finding finding) {
        return withFindings(Stream.concat(findings.stream(), Stream.of(finding)));
    }

    Term onlyIf(String reached) {
        return withFindings(findings.stream().map(finding -> finding.onlyIf(reached)));
    }

    Term withFindings(Stream<Finding> others) {
        return new Term(sql, type, name, column, others.toList(), cells);
    }
}
