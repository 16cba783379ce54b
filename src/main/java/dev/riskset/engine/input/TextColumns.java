package dev.riskset.engine.input;

import dev.riskset.engine.block.Domain;
import dev.riskset.engine.block.TextStyle;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;

/** How a file's reader tells the analyses what it found: in the metadata of columns that it leaves as text. */
public final class TextColumns {
    private static final String KIND = "riskset.kind";
    private static final String MALFORMED = "riskset.malformed";

    private TextColumns() {}

    /** A column of cells in this style. */
    public static StructField field(String name, TextStyle style) {
        return marked(name, new MetadataBuilder().putString(KIND, style.kind().name()));
    }

    /** A column that holds the whole line where that has too many or too few cells, and is null elsewhere. */
    public static StructField malformedLines(String name) {
        return marked(name, new MetadataBuilder().putBoolean(MALFORMED, true));
    }

    static boolean holdsMalformedLines(StructField field) {
        return field.metadata().contains(MALFORMED);
    }

    static Optional<TextStyle> style(StructField field) {
        Metadata metadata = field.metadata();
        return metadata.contains(KIND)
                ? Optional.of(new TextStyle(TextStyle.Kind.valueOf(metadata.getString(KIND))))
                : Optional.empty();
    }

    /** The domain in which an expression reads cells of this style; none if it reads them as text. */
    static Optional<Domain> domain(TextStyle style) {
        return switch (style.kind()) {
            case NUMBER, COMPACT_DATE -> Optional.of(Domain.FINITE);
            case DATE -> Optional.of(Domain.DATE);
            case BOOLEAN -> Optional.of(Domain.FLAG);
            case TEXT, CODE, BLANK -> Optional.empty();
        };
    }

    /** The cells as an expression sees them; what cannot be read is null. */
    static Column typed(Column cells, TextStyle style) {
        Optional<Domain> read = domain(style);
        if (read.isEmpty()) {
            Column text = functions.trim(cells);
            return functions.when(text.notEqual("").and(text.notEqual("NA")), cells);
        }
        Domain domain = read.get();
        UDF1<String, Double> parse = cell -> cell == null ? Double.NaN : style.parse(cell, domain);
        Column number =
                functions.nanvl(functions.udf(parse, DataTypes.DoubleType).apply(cells), functions.lit(null));
        return switch (domain) {
            case DATE -> functions.date_from_unix_date(number.cast("int"));
            case FLAG -> number.equalTo(1);
            default -> number;
        };
    }

    /** Whether {@link #typed} loses a cell that is not missing. */
    static Column unreadable(Column cells, TextStyle style) {
        Domain domain = domain(style).orElseThrow();
        UDF1<String, Boolean> lost = cell -> !style.isMissing(cell) && Double.isNaN(style.parse(cell, domain));
        return functions.udf(lost, DataTypes.BooleanType).apply(cells);
    }

    private static StructField marked(String name, MetadataBuilder metadata) {
        return DataTypes.createStructField(name, DataTypes.StringType, true, metadata.build());
    }
}
