package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.block.LineFault;
import dev.riskset.engine.text.DateFormat;
import dev.riskset.engine.text.Notation;
import dev.riskset.engine.text.Spelling;
import dev.riskset.engine.text.TextStyle;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;

/** How a file's reader tells the analyses what it found: in the metadata of columns that it leaves as text. */
@Internal
public final class TextColumns {
    private static final String KIND = "riskset.kind";
    private static final String NUMBERS = "riskset.numbers";
    private static final String DATES = "riskset.dates";
    private static final String LATEST_YEAR = "riskset.latestYear";
    private static final String MISSING = "riskset.missing";
    private static final String MARKED = "riskset.marked";
    private static final String FLAGGED = "riskset.flagged";
    private static final String DOUBT = "riskset.doubt";
    private static final String REFUSAL = "riskset.refusal";
    private static final String BYTES = "riskset.bytes";

    private TextColumns() {}

    /** A column of cells in this style. */
    public static StructField field(String name, TextStyle style) {
        Spelling spelling = style.spelling();
        return marked(
                name,
                new MetadataBuilder()
                        .putString(KIND, style.kind().name())
                        .putString(NUMBERS, spelling.numbers().name())
                        .putString(DATES, spelling.dates().toString())
                        .putLong(LATEST_YEAR, spelling.dates().latestYear())
                        .putString(
                                MISSING,
                                spelling.missing().stream()
                                        .map(mark -> mark + "\n")
                                        .collect(Collectors.joining()))
                        .putBoolean(FLAGGED, spelling.flagged())
                        .putBoolean(MARKED, style.marked()));
    }

    /** The column with a warning that is given only if an analysis uses it. */
    public static StructField doubted(StructField field, String warning) {
        Metadata metadata = new MetadataBuilder()
                .withMetadata(field.metadata())
                .putString(DOUBT, warning)
                .build();
        return DataTypes.createStructField(field.name(), field.dataType(), true, metadata);
    }

    /** The metadata of a column that no analysis may use. The fault follows its name in a message. */
    public static Metadata refused(String fault) {
        return new MetadataBuilder().putString(REFUSAL, fault).build();
    }

    public static Optional<String> refusal(StructField field) {
        return field.metadata().contains(REFUSAL) ? Optional.of(field.metadata().getString(REFUSAL)) : Optional.empty();
    }

    static Optional<String> doubt(StructField field) {
        return field.metadata().contains(DOUBT) ? Optional.of(field.metadata().getString(DOUBT)) : Optional.empty();
    }

    /** The column of {@link LineFault}s. It also says how many bytes of text there are, which Spark cannot always tell. */
    public static StructField lineFaults(String name, long bytes) {
        return marked(name, new MetadataBuilder().putLong(BYTES, bytes));
    }

    public static boolean holdsLineFaults(StructField field) {
        return field.metadata().contains(BYTES);
    }

    static long bytes(StructField field) {
        return holdsLineFaults(field) ? field.metadata().getLong(BYTES) : 0;
    }

    static Optional<TextStyle> style(StructField field) {
        Metadata metadata = field.metadata();
        if (!metadata.contains(KIND)) {
            return Optional.empty();
        }
        Spelling spelling = new Spelling(
                Notation.valueOf(metadata.getString(NUMBERS)),
                DateFormat.of(metadata.getString(DATES), (int) metadata.getLong(LATEST_YEAR)),
                metadata.getString(MISSING).lines().toList(),
                metadata.contains(FLAGGED) && metadata.getBoolean(FLAGGED));
        return Optional.of(
                new TextStyle(TextStyle.Kind.valueOf(metadata.getString(KIND)), spelling, metadata.getBoolean(MARKED)));
    }

    private static StructField marked(String name, MetadataBuilder metadata) {
        return DataTypes.createStructField(name, DataTypes.StringType, true, metadata.build());
    }
}
