package dev.riskset.io.read;

import dev.riskset.engine.block.LineFault;
import dev.riskset.engine.input.TextColumns;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.text.Notation;
import dev.riskset.engine.text.Spelling;
import dev.riskset.engine.text.TextStyle;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/** Applies the options of an input to what has types of its own: Parquet, ORC, JSON lines and tables of the catalog. */
final class TypedInput {
    private static final int SAMPLE_ROWS = 2000;

    private TypedInput() {}

    /** The rows with those options applied that were given. */
    static Dataset<Row> spelt(Dataset<Row> rows, ReadOptions options, Findings findings) {
        options.refuse(
                "a typed input",
                ReadOptions.ENCODING,
                ReadOptions.DELIMITER,
                ReadOptions.SKIP,
                ReadOptions.SHEET,
                ReadOptions.COLUMNS);
        options.refuse("a typed input, whose rows have no order", ReadOptions.FILL_DOWN);
        Dataset<Row> turned = Unpivot.of(List.of(rows.columns()), options, findings)
                .map(unpivot -> unpivoted(rows, unpivot))
                .orElse(rows);
        return respelt(turned, options, findings);
    }

    /** Columns of different types meet as text, by way of which a FLOAT also keeps its shortest decimal. */
    private static Dataset<Row> unpivoted(Dataset<Row> rows, Unpivot unpivot) {
        List<StructField> turned =
                unpivot.turned().stream().map(j -> rows.schema().fields()[j]).toList();
        boolean alike = turned.stream().map(StructField::dataType).distinct().count() == 1;
        boolean numbers = turned.stream().allMatch(field -> field.dataType() instanceof NumericType);
        Column[] values = turned.stream()
                .map(field -> Shape.column(field.name()))
                .map(value -> alike ? value : value.cast("string").cast(numbers ? "double" : "string"))
                .toArray(Column[]::new);
        Column place = functions.col("riskset_place");
        Dataset<Row> turning = rows.withColumn(
                "riskset_place",
                functions.explode(
                        functions.lit(IntStream.rangeClosed(1, values.length).toArray())));
        if (unpivot.names().contains(LineFault.COLUMN)) {
            turning = turning.where(
                    place.equalTo(1).or(functions.col(LineFault.COLUMN).isNull()));
        }
        int key = unpivot.kept().size();
        StructField keys =
                TextColumns.field(unpivot.names().get(key), TextStyle.detect(unpivot.keys(), Spelling.PLAIN));
        Column[] labels = unpivot.keys().stream().map(functions::lit).toArray(Column[]::new);
        return turning.select(Stream.concat(
                        unpivot.names().stream().limit(key).map(Shape::column),
                        Stream.of(
                                functions
                                        .element_at(functions.array(labels), place)
                                        .as(keys.name(), keys.metadata()),
                                functions
                                        .element_at(functions.array(values), place)
                                        .as(unpivot.names().get(key + 1))))
                .toArray(Column[]::new));
    }

    private static Dataset<Row> respelt(Dataset<Row> rows, ReadOptions options, Findings findings) {
        if (Stream.of(ReadOptions.DECIMAL, ReadOptions.MISSING, ReadOptions.TYPES, ReadOptions.DATE_FORMAT)
                .allMatch(option -> options.given(option).isEmpty())) {
            return rows;
        }
        List<StructField> texts = Stream.of(rows.schema().fields())
                .filter(field -> !field.name().equals(LineFault.COLUMN))
                .filter(field -> field.dataType().equals(DataTypes.StringType)
                        || options.declared(field.name()).isPresent())
                .toList();
        List<String> names = texts.stream().map(StructField::name).toList();
        List<String[]> sample = rows
                .select(Stream.of(rows.columns())
                        .map(name -> Shape.column(name).cast("string"))
                        .toArray(Column[]::new))
                .takeAsList(SAMPLE_ROWS)
                .stream()
                .map(row -> names.stream()
                        .map(name -> row.getString(rows.schema().fieldIndex(name)))
                        .toArray(String[]::new))
                .toList();
        List<TextStyle> styles = Styles.of(names, sample, Separator.COMMA, false, options, findings);
        Object[] marks = options.missing().stream()
                .map(Notation.PLAIN::parse)
                .filter(Double::isFinite)
                .toArray();
        return rows.select(Stream.of(rows.schema().fields())
                .map(field -> {
                    Column column = Shape.column(field.name());
                    int text = texts.indexOf(field);
                    if (TextColumns.refusal(field).isPresent()) {
                        return column;
                    }
                    if (text >= 0) {
                        StructField styled = TextColumns.field(field.name(), styles.get(text));
                        return column.cast("string").as(field.name(), styled.metadata());
                    }
                    return field.dataType() instanceof NumericType && marks.length > 0
                            ? functions
                                    .when(functions.not(column.isin(marks)), column)
                                    .as(field.name())
                            : column;
                })
                .toArray(Column[]::new));
    }
}
